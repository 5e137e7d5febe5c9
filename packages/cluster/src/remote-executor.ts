import { noop, rejecting } from "@selvedge/core/util"
import { JobExecutor } from "@selvedge/node/jobs"
import { abandonOnCancel, CancelledError, checkpoint, detached, type DurationInput, scope } from "selvedge"
import { type Future, RejectedExecutionException, type TimeUnit } from "selvedge/compat"
import { runAttempts, toRequest, workSettings } from "./arguments.ts"
import { Call, mostUrgent } from "./calls/call.ts"
import { Lifecycle } from "./lifecycle.ts"
import type { Member } from "./member.ts"
import type { RunOptions, WorkOptions } from "./types.ts"
import { currentClaim } from "./work/claim.ts"
import { serveJobs } from "./work/serve.ts"
import type { Worker } from "./work/worker.ts"

/** A job for the executor that needs no more checks. It is given in place of a name. */
class Prepared {
  readonly run: () => Promise<unknown>

  constructor(run: () => Promise<unknown>) {
    this.run = run
  }
}

/** What `connect` returns. `Cluster` gives it its types and its documentation. */
export class RemoteExecutor extends JobExecutor {
  readonly #member: Member
  readonly #lifecycle: Lifecycle
  readonly #submitted = new Map<Call, Future<unknown>>()

  constructor(member: Member) {
    const lifecycle = new Lifecycle(member)
    super({
      name: "Cluster",
      slots: Infinity,
      maxQueue: Infinity,
      prepare(signature, name, [input]) {
        if (name instanceof Prepared) return name.run
        const call = newCall(member, signature, name, input, 1)
        return () => perform(lifecycle, call)
      },
      release: () => lifecycle.shutdownNow().then(() => member.close()),
    })
    this.#member = member
    this.#lifecycle = lifecycle
  }

  work(jobs: unknown, options?: WorkOptions): Promise<void> {
    return rejecting(() => {
      const settings = workSettings(jobs, options)
      if (this.isShutdown()) throw refusal("work(jobs)")
      checkpoint()
      return serveJobs(this.#member, settings, this.#lifecycle)
    })
  }

  run(name: unknown, input?: unknown, options?: RunOptions): Promise<unknown> {
    return rejecting(() => {
      const signature = "run(name, input, options)"
      const call = newCall(this.#member, signature, name, input, runAttempts(signature, options))
      // A job that is draining may still need its children.
      if (this.isShutdown() && !this.#isInOwnJob) throw refusal(signature)
      const run = (): Promise<unknown> => perform(this.#lifecycle, call)
      const result: Promise<unknown> = scope(run, {
        signal: options?.signal,
        timeout: options?.timeout,
      }).catch((error: unknown) => {
        if (error instanceof CancelledError) result.catch(noop)
        throw mostUrgent(error)
      })
      return result
    })
  }

  submit(name: unknown, input?: unknown): Future<unknown> {
    const signature = "submit(name, input)"
    const call = newCall(this.#member, signature, name, input, 1)
    const remote = (): Promise<unknown> =>
      perform(this.#lifecycle, call).finally(() => this.#submitted.delete(call))
    const future = this.submitJob(signature, new Prepared(remote), [])
    if (!future.isDone()) this.#submitted.set(call, future)
    return future
  }

  invokeAll(calls: unknown, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<unknown>[]> {
    return this.invokeAllJobs(calls, timeout, unit)
  }

  invokeAny(calls: unknown, timeout?: DurationInput, unit?: TimeUnit): Promise<unknown> {
    return this.invokeAnyJob(calls, timeout, unit)
  }

  override shutdown(): void {
    this.#beginShutdown()
    super.shutdown()
  }

  override shutdownNow(): Future<unknown>[] {
    const queued = [...this.#submitted].filter(([call, future]) => call.isQueued && !future.isDone())
    this.#beginShutdown()
    super.shutdownNow()
    for (const [, future] of queued) future.cancel(true)
    void this.#lifecycle.shutdownNow()
    return queued.map(([, future]) => future)
  }

  override close(): Promise<void> {
    this.shutdown()
    return this.#isInOwnJob ? Promise.resolve() : super.close()
  }

  override [Symbol.asyncDispose](): Promise<void> {
    this.shutdown()
    return this.#isInOwnJob ? Promise.resolve() : super[Symbol.asyncDispose]()
  }

  get #isInOwnJob(): boolean {
    const claim = currentClaim.getStore()
    return claim?.state === "running" && this.#member.workers.has(claim.runner as Worker)
  }

  /** The executor knows only of what was submitted. One last job stands for `run` and `work`, and passes a cancel on. */
  #beginShutdown(): void {
    if (this.isShutdown()) return
    const lifecycle = this.#lifecycle
    const ended = lifecycle.shutdown()
    const closing = (): Promise<void> => abandonOnCancel(ended).catch(() => lifecycle.shutdownNow())
    detached(() => this.submitJob("shutdown()", new Prepared(closing), []))
  }
}

function newCall(member: Member, signature: string, name: unknown, input: unknown, attempts: number): Call {
  return new Call(member.caller, toRequest(signature, name, input), attempts, currentClaim.getStore())
}

function perform(lifecycle: Lifecycle, call: Call): Promise<unknown> {
  return lifecycle.trackCall(scope(call.body, { signal: lifecycle.now }))
}

function refusal(signature: string): RejectedExecutionException {
  return new RejectedExecutionException(`${signature}: the cluster has been shut down. Call connect again.`)
}
