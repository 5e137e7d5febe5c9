import { noop } from "@selvedge/core/util"

/** A call's arguments, ready to send. */
export interface Request {
  readonly name: string
  readonly input: string
}

/** `lost` is kept apart from `failed`, since a job may throw the `WorkerLostError` of a child of its own. */
export type Result =
  | { readonly status: "succeeded"; readonly value: unknown }
  | { readonly status: "failed" | "lost"; readonly error: unknown }
  | { readonly status: "cancelled" }

/** One try at a call, as its caller sees it. It is queued until `worker` is set. */
export class Attempt {
  readonly id: string
  readonly request: Request
  readonly trace: unknown
  /** The running job that made the call, if one did. */
  readonly parent: object | undefined
  readonly result: Promise<Result>
  settle: (result: Result) => void = noop
  /** Counts the tickets, since one that a worker has handed back is still in the queue for a moment. */
  offers = 0
  ticket = ""
  ticksQueued = 0
  /** The process and the claim that were told to start. */
  worker: { readonly node: string; readonly claim: number } | undefined
  /** Set by a cancel. */
  cancel: { readonly reason?: string } | undefined

  constructor(id: string, request: Request, trace: unknown, parent: object | undefined) {
    this.id = id
    this.request = request
    this.trace = trace
    this.parent = parent
    this.result = new Promise((resolve) => (this.settle = resolve))
  }

  /** How errors speak of it. */
  get label(): string {
    return `the job ${JSON.stringify(this.request.name)}`
  }
}
