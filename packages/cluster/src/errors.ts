/**
 * A call ended without word from its worker: the worker died or stopped, or it or the caller was cut off from the
 * broker for a lease. It is the one error after which the job may still be running, or may have done part of its work.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { connect, WorkerLostError } from "selvedge/cluster"
 *
 * await using caller = await connect(process.env.DATABASE_URL!)
 * const worker = await connect(process.env.DATABASE_URL!)
 * await worker.work({
 *   report() {
 *     worker.shutdownNow()
 *     return sleep("1 hour")
 *   },
 * })
 * const error = await caller.run("report").catch((thrown: unknown) => thrown)
 * assert.ok(error instanceof WorkerLostError)
 * assert.equal(error.job, "report")
 * ```
 */
export class WorkerLostError extends Error {
  static {
    this.prototype.name = "WorkerLostError"
  }

  /** The name of the job. */
  readonly job: string

  constructor(job: string, why = "its worker is gone", options?: ErrorOptions) {
    super(`The job ${JSON.stringify(job)} was lost: ${why}.`, options)
    this.job = job
  }
}
