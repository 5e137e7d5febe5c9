import { beginWait, currentTask, type WaitReason } from "@selvedge/core/lowlevel"
import { show } from "@selvedge/core/util"
import { checkpoint, detached } from "selvedge"
import { decodeError } from "../jobs/decode-error.ts"
import type { JobRunner } from "../jobs/job-executor.ts"
import { type Job, programFor, type Reply } from "./thread-program.ts"
import { explainDeath, Thread, type ThreadOptions } from "./thread.ts"

const ON_A_THREAD: WaitReason<Job> = { kind: "outside", text: ([name]) => `${name}() on a thread` }

/** Runs a pool's jobs, each on a thread to itself. The executor sees to it that no more than `slots` run at once. */
export class ThreadRunner implements JobRunner {
  readonly name = "WorkerPool"
  readonly slots: number
  readonly maxQueue: number
  readonly #program: string
  readonly #options: ThreadOptions
  /** A thread that is not here belongs to a running job, which returns it or stops it. */
  readonly #idle: Thread[] = []

  constructor(moduleUrl: string, slots: number, maxQueue: number, options: ThreadOptions) {
    this.slots = slots
    this.maxQueue = maxQueue
    this.#program = programFor(moduleUrl)
    this.#options = options
  }

  prepare(call: string, name: unknown, args: readonly unknown[]): () => Promise<unknown> {
    if (typeof name !== "string") {
      throw new TypeError(
        `${call}: name must be the name of an exported function, such as "resize", but it is ${show(name)}. A function cannot be sent to a thread.`,
      )
    }
    const worker = (): Promise<unknown> => this.#run([name, ...args])
    return worker
  }

  release(): Promise<unknown> {
    return Promise.all(this.#idle.splice(0).map((thread) => thread.stop()))
  }

  /** Runs in the job's task, and so holds its slot until the thread is free again or has exited. */
  async #run(job: Job): Promise<unknown> {
    let thread = this.#idle.pop()
    if (thread?.crashed) {
      await thread.stop()
      checkpoint()
      thread = undefined
    }
    // A thread outlives the job that starts it, and must not keep that job's task.
    thread ??= detached(() => new Thread(this.#program, this.#options))
    const wait = beginWait<Reply, Job>(currentTask(), ON_A_THREAD, job)
    thread.run(job).then(
      (reply) => wait.resolve(reply),
      (error: unknown) => wait.reject(explainDeath(error, job)),
    )
    let reply: Reply
    try {
      reply = await wait.promise
    } catch (error) {
      await thread.stop()
      throw error
    }
    this.#idle.push(thread)
    if ("value" in reply) return reply.value
    throw decodeError(reply.error)
  }
}
