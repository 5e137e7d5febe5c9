import { createRequire } from "node:module"
import type { WorkerOptions } from "node:worker_threads"
import { processHost, warn } from "@selvedge/core/lowlevel"
import type { Piscina } from "piscina"

export type ThreadOptions = Pick<WorkerOptions, "resourceLimits" | "execArgv">

/** One call, as it is sent to a thread. */
export interface Job {
  readonly url: string
  readonly name: string
  readonly args: readonly unknown[]
}

/** How a call ended. Cloning strips an error of its name and own fields, so those travel beside it. */
export type Reply = { readonly value: unknown } | { readonly error: unknown; readonly fields?: object }

let Engine: typeof Piscina | undefined

/** Piscina is an optional peer, so it is loaded only when a pool is made. */
export function loadPiscina(call: string): void {
  if (Engine !== undefined) return
  const require = createRequire(import.meta.url)
  try {
    require.resolve("piscina")
  } catch (cause) {
    throw new Error(`${call}: the package "piscina" is not installed. Run: npm install piscina`, { cause })
  }
  Engine = (require("piscina") as { Piscina: typeof Piscina }).Piscina
}

/**
 * One thread. Each has a Piscina of its own, since a shared one neither says which thread has a job nor waits
 * for the thread that it stops.
 */
export class Thread {
  /** Set once it has failed between two jobs. */
  crashed = false
  readonly #piscina: Piscina<Job, Reply>

  constructor(options: ThreadOptions) {
    this.#piscina = new Engine!({
      ...options,
      filename: new URL("./worker-thread.js", import.meta.url).href,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      // Piscina would freeze an idle thread, and a timer that one job left behind would then fire in the next.
      atomics: "disabled",
    })
    this.#piscina.on("error", (error) => {
      this.crashed = true
      warn(processHost, "SELVEDGE_WORKER_CRASHED", "A thread of a WorkerPool crashed between jobs", error)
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

/** The value of a call, or its error with the name and fields put back. */
export function unpack(reply: Reply): unknown {
  if ("value" in reply) return reply.value
  const error = reply.error as Record<string, unknown>
  for (const [key, value] of Object.entries(reply.fields ?? {})) {
    if (error[key] === value) continue
    Object.defineProperty(error, key, {
      value,
      writable: true,
      configurable: true,
      enumerable: key !== "name",
    })
  }
  throw error
}

/** A `DataCloneError` loses its message on its way out of a thread. */
export function explainDeath(error: unknown, { name }: Job): unknown {
  if (Object(error).message) return error
  const message = `The thread that ran ${name}() died, most likely because the result could not be cloned.`
  return new Error(message, { cause: error })
}
