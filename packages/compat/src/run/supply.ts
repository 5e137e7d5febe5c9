import type { AsyncContext, Environment } from "@selvedge/core/lowlevel"
import { nameOf } from "@selvedge/core/util"
import type { Body } from "../arguments.ts"
import { wrapped } from "../errors.ts"
import type { Cell } from "../state/cell.ts"
import { BaseJob, type Starter } from "./job.ts"
import { settle } from "../state/publish.ts"

/** Gives a future its result from what its function gave. */
export type Conclusion = (cell: Cell, failed: boolean, result: unknown) => void

/** As `supplyAsync` does. */
export const keepValue: Conclusion = (cell, failed, result) => {
  settle(cell, failed ? "FAILED" : "SUCCESS", failed ? wrapped(result) : result)
}

/** As `runAsync` does. */
export const dropValue: Conclusion = (cell, failed, result) => {
  keepValue(cell, failed, failed ? result : undefined)
}

/** A job that has no source: a supplier, a callable or a runnable. It gets its `Scope`. */
export class Supply extends BaseJob {
  #body: Body | undefined
  #conclusion: Conclusion | undefined

  constructor(
    body: Body,
    conclusion: Conclusion,
    cell: Cell,
    starter: Starter,
    environment?: Environment,
    context?: AsyncContext,
  ) {
    super(cell, starter, environment, context)
    this.#body = body
    this.#conclusion = conclusion
  }

  protected get functionName(): string {
    return nameOf(this.#body, "future")
  }

  protected get dropsValue(): boolean {
    return this.#conclusion === dropValue || this.cell?.kind === "runnable"
  }

  protected call(): unknown {
    const body = this.#body!
    return body(this.current().scope)
  }

  protected conclude(cell: Cell, failed: boolean, result: unknown): void {
    this.#conclusion!(cell, failed, result)
  }

  protected forget(): void {
    this.#body = this.#conclusion = undefined
  }
}
