import { AsyncLocalStorage } from "node:async_hooks"
import { noop } from "@selvedge/core/util"
import type { Outcome, Task } from "selvedge"
import type { Ending, Ticket } from "../wire/messages.ts"
import { decodeValue, encodeThrown, encodeValue } from "../wire/values.ts"
import type { Slots } from "./slots.ts"

/** What a claim needs of the worker that made it. */
export interface Runner {
  readonly slots: Slots
  /** Starts the job as a task of the worker's, and calls `onEnd` after its cleanup. */
  run(claim: Claim, input: () => unknown, trace: unknown, onEnd: (outcome: Outcome) => void): Task<unknown>
  ended(claim: Claim, ending: Ending, payload?: string): void
}

/** The job that the running code belongs to. */
export const currentClaim: AsyncLocalStorage<Claim> = new AsyncLocalStorage()

let made = 0

/** A ticket that a worker has taken, from the claim until the job's end. */
export class Claim {
  readonly id: number = ++made
  readonly ticket: Ticket
  readonly name: string
  readonly runner: Runner
  /** Resolves when the slot is first given up. The ticket has then done its work. */
  readonly released: Promise<void>
  state: "claimed" | "running" | "ended" = "claimed"
  #release: () => void = noop
  #task: Task<unknown> | undefined
  /** Set when the worker, not the caller, has cancelled the job. */
  #stopped = false
  #remoteChildren = 0

  constructor(runner: Runner, ticket: Ticket, name: string) {
    this.runner = runner
    this.ticket = ticket
    this.name = name
    this.released = new Promise((resolve) => (this.#release = resolve))
    runner.slots.take()
  }

  /** Runs the job, once. */
  start(input: string, trace: unknown): void {
    if (this.state !== "claimed") return
    this.state = "running"
    const read = (): unknown => decodeValue(`The input of ${this.#label}`, input)
    this.#task = this.runner.run(this, read, trace, (outcome) => this.#report(outcome))
  }

  cancel(reason: string | undefined): void {
    if (this.state === "claimed") this.#end("unstarted")
    else void this.#task?.cancel(reason)
  }

  /** Cancels for a reason of the worker's own. */
  stop(reason: string): void {
    this.#stopped = true
    // The job's first lines may be what stops the worker, and then its task is not known yet.
    if (this.state === "running" && this.#task === undefined) queueMicrotask(() => this.cancel(reason))
    else this.cancel(reason)
  }

  /** Gives up the slot while the job has remote children. Returns the function to call when this one has ended. */
  addRemoteChild(): () => void {
    if (this.#remoteChildren++ === 0 && this.state === "running") this.#giveSlot()
    return () => {
      if (--this.#remoteChildren === 0 && this.state === "running") this.runner.slots.take()
    }
  }

  get #label(): string {
    return `the job ${JSON.stringify(this.name)}`
  }

  #report(outcome: Outcome): void {
    if (outcome.status === "cancelled") return this.#end(this.#stopped ? "stopped" : "cancelled")
    let payload: string
    try {
      if (outcome.status === "failed") throw outcome.error
      payload = encodeValue(`The result of ${this.#label}`, outcome.value)
    } catch (error) {
      return this.#end("failed", encodeThrown(`The error of ${this.#label}`, error))
    }
    this.#end("succeeded", payload)
  }

  #end(ending: Ending, payload?: string): void {
    this.state = "ended"
    this.#task = undefined
    this.runner.ended(this, ending, payload)
    if (this.#remoteChildren === 0) this.#giveSlot()
  }

  #giveSlot(): void {
    this.runner.slots.give()
    this.#release()
  }
}
