import { createRequire } from "node:module"
import { join } from "node:path"
import type { WorkerOptions } from "node:worker_threads"
import { processHost, warn } from "@selvedge/core/lowlevel"
import { missingPeer } from "@selvedge/core/util"
import type { Piscina } from "piscina"
import { decodeError } from "../jobs/decode-error.ts"
import { type Crash, type Job, loaderPath, ownPath, type Reply } from "./thread-program.ts"

export type ThreadOptions = Pick<WorkerOptions, "resourceLimits" | "execArgv">

let Engine: typeof Piscina | undefined

/** Piscina is an optional peer, so it is loaded only when a pool is made. */
export function loadPiscina(call: string): void {
  if (Engine !== undefined) return
  const load = createRequire(ownPath())
  let path: string
  try {
    // A bundle may lie outside the project that it is run from.
    path = load.resolve("piscina", { paths: [join(ownPath(), ".."), process.cwd()] })
  } catch (cause) {
    throw missingPeer(call, "piscina", cause)
  }
  Engine = (load(path) as { Piscina: typeof Piscina }).Piscina
}

/**
 * One thread. Each has a Piscina of its own, since a shared one neither says which thread has a job nor waits
 * for the thread that it stops.
 */
export class Thread {
  /** Set once it has failed between two jobs. */
  crashed = false
  readonly #piscina: Piscina<Job, Reply>

  constructor(program: string, options: ThreadOptions) {
    this.#piscina = new Engine!({
      ...options,
      filename: loaderPath(),
      workerData: { program },
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      // Piscina would freeze an idle thread, and a timer that one job left behind would then fire in the next.
      atomics: "disabled",
    })
    this.#piscina.on("error", (error) => {
      this.crashed = true
      warn(
        processHost,
        "SELVEDGE_WORKER_CRASHED",
        "A thread of a WorkerPool crashed between jobs",
        causeOfDeath(error),
      )
    })
  }

  /** Rejects only if the thread has died, or the job or its result could not be sent. */
  run(job: Job): Promise<Reply> {
    return this.#piscina.run(job)
  }

  /** Stops it wherever it is, and resolves once it has exited. */
  stop(): Promise<void> {
    return this.#piscina.destroy()
  }
}

function causeOfDeath(error: unknown): unknown {
  const { uncaught } = Object(error) as Partial<Crash>
  return uncaught === undefined ? error : decodeError(uncaught)
}

/** The error for a job whose thread has died. Piscina lets a result that it cannot send end the thread. */
export function explainDeath(error: unknown, [name]: Job): unknown {
  const cause = causeOfDeath(error)
  if (cause === error || Object(cause).name !== "DataCloneError") return cause
  const message = `The thread that ran ${name}() died, most likely because the result could not be cloned.`
  return new Error(message, { cause })
}
