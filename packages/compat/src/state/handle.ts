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

/** Gives back the object that it is given, so that a subclass's private fields are added to that object. */
class Existing {
  constructor(object: object) {
    return object
  }
}

/** A handle's fields. They are not on `Handle`, since V8 inlines no `super()` call to a class that has fields. */
class Fields extends Existing {
  #cell = new Cell()
  #style: Style

  constructor(future: Handle, style: Style) {
    super(future)
    this.#style = style
  }

  static addTo(future: Handle, style: Style): Fields {
    return new Fields(future, style)
  }

  static {
    cellOf = (future: Handle): Cell => {
      const cell = (future as object as Fields).#cell
      if (cell.fold !== undefined) unfold(cell)
      return cell
    }
    styleOf = (future: Handle): Style => (future as object as Fields).#style
    restyle = <H extends Handle>(future: H, style: Style, cell?: Cell): H => {
      const fields = future as object as Fields
      fields.#style = style
      if (cell !== undefined) fields.#cell = cell
      return future
    }
    isFuture = (value: unknown): value is Handle =>
      typeof value === "object" && value !== null && #cell in value
  }
}

/** What every future is underneath. */
export class Handle {
  /** Only a type, so that no other object passes for a handle. */
  declare protected readonly isHandle: never

  protected constructor(kind: "stage" | "task") {
    Fields.addTo(this, kind === "stage" ? STAGE : TASK)
  }
}
