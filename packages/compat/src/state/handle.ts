import type { Executor, PromiseOrigin } from "../types.ts"
import { Cell } from "./cell.ts"
import { unfold } from "./folds.ts"

/** How a future shows its result, and makes the stages after it, which inherit this. */
export interface Style {
  /** Where the `Async` methods run when they are given no executor. */
  readonly executor?: Executor | undefined
  /** Whether an executor that is given becomes the default from there on, as in a `CompletableTask`. */
  readonly sticky?: boolean | undefined
  /** What is enlisted when a call does not say. Set by `dependent()`. */
  readonly enlists?: PromiseOrigin | undefined
  /** Set by `defaultAsyncOn`, for `unwrap`: what it replaced, and whether it came after any `dependent()`. */
  readonly bound?: { readonly before: Pick<Style, "executor" | "sticky">; readonly last: boolean } | undefined
  readonly minimal?: boolean
  /** A `FutureTask` keeps its failure as it was thrown, where a stage keeps it in a `CompletionException`. */
  readonly task?: boolean
}

// The private fields keep the engine out of the public types, and these functions are the only way to them.
/** The state behind a future. */
export let cellOf: (future: Handle) => Cell
export let styleOf: (future: Handle) => Style
/** Sets the style of a new future, and makes it a view of `cell` if that is given. */
export let restyle: <H extends Handle>(future: H, style: Style, cell?: Cell) => H
/** Whether a value is one of this library's futures. */
export let isFuture: (value: unknown) => value is Handle

const STAGE: Style = {}
const TASK: Style = { task: true }

/** What every future is underneath. */
export class Handle {
  #cell = new Cell()
  #style: Style

  protected constructor(kind: "stage" | "task") {
    this.#style = kind === "stage" ? STAGE : TASK
  }

  static {
    cellOf = (future: Handle): Cell => {
      const cell = future.#cell
      if (cell.fold !== undefined) unfold(cell)
      return cell
    }
    styleOf = (future: Handle): Style => future.#style
    restyle = <H extends Handle>(future: H, style: Style, cell?: Cell): H => {
      future.#style = style
      if (cell !== undefined) future.#cell = cell
      return future
    }
    isFuture = (value: unknown): value is Handle =>
      typeof value === "object" && value !== null && #cell in value
  }
}
