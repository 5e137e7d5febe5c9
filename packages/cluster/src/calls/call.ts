import { injectTrace } from "@selvedge/otel/propagation"
import { checkpoint, type Scope, suppressedErrors, TimeoutError } from "selvedge"
import { WorkerLostError } from "../errors.ts"
import type { Attempt, Request } from "./attempt.ts"
import type { Caller } from "./caller.ts"

/** The running job that makes a call. */
export interface Parent {
  /** Returns the function to call when the child has ended. */
  addRemoteChild(): () => void
}

/** One call, over all its attempts. */
export class Call {
  readonly #caller: Caller
  readonly #request: Request
  readonly #attempts: number
  readonly #parent: Parent | undefined
  #attempt: Attempt | undefined

  constructor(caller: Caller, request: Request, attempts: number, parent: Parent | undefined) {
    this.#caller = caller
    this.#request = request
    this.#attempts = attempts
    this.#parent = parent
  }

  /** Whether no worker has been told to start it. */
  get isQueued(): boolean {
    return this.#attempt === undefined || this.#caller.queued.has(this.#attempt)
  }

  /** The body of its task, named for `dump()`. A `name` option would put a span between the caller's and the job's. */
  get body(): (scope: Scope) => Promise<unknown> {
    const body = ({ signal }: Scope): Promise<unknown> => this.#run(signal)
    return Object.defineProperty(body, "name", { value: `remote ${this.#request.name}` })
  }

  /** A cancel does not end this wait. It is passed on to the worker, whose answer does. */
  async #run(signal: AbortSignal): Promise<unknown> {
    const trace = injectTrace()
    const cancel = (): void => this.#caller.cancel(this.#attempt!, (signal.reason as Error).cause)
    checkpoint()
    const childEnded = this.#parent?.addRemoteChild()
    try {
      for (let tried = 1; ; tried++) {
        this.#attempt = this.#caller.begin(this.#request, trace, this.#parent)
        signal.addEventListener("abort", cancel)
        const result = await this.#attempt.result
        if (result.status === "succeeded") return result.value
        if (result.status === "cancelled") throw signal.reason
        if (result.status === "failed" || tried >= this.#attempts || signal.aborted) throw result.error
      }
    } finally {
      signal.removeEventListener("abort", cancel)
      childEnded?.()
    }
  }
}

/** A `TimeoutError` would say that the job has stopped, so a worker that was lost meanwhile comes first. */
export function mostUrgent(error: unknown): unknown {
  if (!(error instanceof TimeoutError)) return error
  return suppressedErrors(error).find((later) => later instanceof WorkerLostError) ?? error
}
