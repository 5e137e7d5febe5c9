import type { TaskNode } from "@selvedge/core/lowlevel"
import type { Callback } from "../driver.ts"
import { startsWithCommit } from "./sql.ts"
import { type Runner, Statement } from "./statement.ts"

/** The caller may change its object for the next call while this one waits its turn. */
function snapshot(config: unknown): unknown {
  if (typeof config !== "object") return config
  return Object.create(Object.getPrototypeOf(config), Object.getOwnPropertyDescriptors(config))
}

/** A statement whose whole result goes to one callback. */
export class PlainStatement extends Statement {
  readonly #config: unknown
  readonly #values: unknown
  #callback: Callback | undefined
  #result: unknown

  constructor(runner: Runner, task: TaskNode, config: unknown, values: unknown, callback: Callback) {
    super(runner, task, config)
    this.#config = runner.quiet ? config : snapshot(config)
    this.#values = values
    this.#callback = callback
  }

  send(): void {
    const { abortedByStop: cause } = this.runner
    this.runner.submit(this.#config, this.#values, (error: Error | null, result: unknown) => {
      if (!error) {
        this.answered = true
        this.#result = result
        // The server answers such a COMMIT with a rollback and no error, which an ORM takes for success.
        if (cause !== undefined && startsWithCommit(this.text)) {
          this.error = new Error("The transaction was rolled back, since a statement in it was cancelled", {
            cause,
          })
        }
        return
      }
      this.met(error)
      // After an error, pg does not always get the connection ready again, so the caller is not kept waiting.
      if (this.stoppedBy === undefined || this.treatment === "commit") this.#deliver()
    })
  }

  fail(error: Error): void {
    if (!this.answered) this.error ??= error
  }

  override finish(): void {
    this.#deliver()
    super.finish()
  }

  #deliver(): void {
    const callback = this.#callback
    this.#callback = undefined
    try {
      if (this.error === undefined) callback?.(null, this.#result)
      else callback?.(this.error)
    } catch (error) {
      // As in pg, it is an uncaught exception, but not from the middle of the session's own steps.
      process.nextTick(() => {
        throw error
      })
    }
  }
}
