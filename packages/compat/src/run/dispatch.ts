import { currentFrame, enter, type Frame, type TaskNode } from "@selvedge/core/lowlevel"
import { NativePromise } from "@selvedge/core/util"
import type { Command, Executor } from "../types.ts"
import { warnOf } from "../state/warnings.ts"
import { dropJobs } from "../cancel/cancel.ts"
import type { Job } from "../state/job.ts"

/** Starts a job, and resolves when it has ended or has given up its slot. */
export function runJob(job: Job | undefined): Promise<void> {
  if (job === undefined || job.ended) return NativePromise.resolve()
  return new NativePromise((resolve) => {
    const earlier = job.reservation
    job.reservation = {
      leave() {
        earlier?.leave()
        resolve()
      },
    }
    job.start()
  })
}

/** A stage's job, as its executor sees it. */
export class JobCommand implements Command {
  readonly #job: Job

  constructor(job: Job) {
    this.#job = job
  }

  static jobOf(command: JobCommand): Job {
    return command.#job
  }

  // Bound, so that `setImmediate(command.run)` works.
  readonly run = (): Promise<void> => runJob(this.#job)
}

/** An executor has no owner, so its `execute` runs outside every task. It may wrap the command and pass it on. */
class HandOver implements Frame {
  readonly job: Job
  readonly ended = false

  constructor(job: Job) {
    this.job = job
  }

  current(): TaskNode {
    return this.job.environment.root
  }
}

/** The job that the running `execute` was given, which any runnable that it submits is taken to carry. */
export function jobBeingHandedOver(): Job | undefined {
  const frame = currentFrame()
  return frame instanceof HandOver && frame.job.phase === "queued" ? frame.job : undefined
}

/** Hands a job to an executor, or starts it if there is none. Throws what the executor throws. */
export function dispatch(job: Job, executor: Executor | undefined): void {
  if (executor === undefined) return job.start()
  job.enqueue()
  const execute = (command: Command): unknown => executor.execute(command)
  const returned = job.context!.runInAsyncScope(() => enter(new HandOver(job), execute, new JobCommand(job)))
  if (!(returned instanceof NativePromise || returned instanceof Promise)) return
  // An async `execute` cannot refuse by throwing, and its job must not be left queued.
  returned.catch((error: unknown) => {
    warnOf("SELVEDGE_HOOK_FAILED", "An executor's execute(command) rejected", error)
    if (job.phase === "queued") dropJobs([job], "Its executor failed")
  })
}

/** Takes back a job that its executor refused. Its future stays pending, and no scope owns it. */
export function recall(job: Job): void {
  if (job.phase === "running" || job.ended) return
  job.cell!.disown()
  job.dequeue()
}
