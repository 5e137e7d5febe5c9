import type { Scope } from "selvedge"

export type SideName = "Selvedge" | "BullMQ"

/** A caller's end of one library. */
export interface Client {
  echo(value: number): Promise<unknown>
  /** Starts a job that waits to be cancelled, and returns the function that cancels it. */
  hold?(): () => Promise<void>
  close(): Promise<unknown>
}

/** One library. Each imports its own code, so that neither process pays for the other's async hooks. */
interface Side {
  connect(url: string): Promise<Client>
  /** Starts a worker, which calls `tell` when a held job starts and when it is aborted. */
  work(url: string, tell: (message: string) => void): Promise<unknown>
}

export const SLOTS = 16
/** On PostgreSQL `waitUntilFinished` misses completions, so it is asked again this often. */
const ASK_AGAIN = 250
const QUEUE = "bare"

const selvedge: Side = {
  async connect(url) {
    const [{ spawn }, { connect }] = await Promise.all([import("selvedge"), import("selvedge/cluster")])
    const cluster = await connect(url)
    return {
      echo: (value) => cluster.run("echo", value),
      hold() {
        const task = spawn(() => cluster.run("hold"))
        return () => task.cancel()
      },
      close: () => cluster.close(),
    }
  },
  async work(url, tell) {
    const [{ sleep }, { connect }] = await Promise.all([import("selvedge"), import("selvedge/cluster")])
    function hold(_input: unknown, { signal }: Scope): Promise<void> {
      signal.addEventListener("abort", () => tell(String(process.hrtime.bigint())))
      tell("started")
      return sleep(Infinity)
    }
    return (await connect(url)).work({ echo: (value) => value, hold }, { concurrency: SLOTS })
  },
}

async function bareEngine(url: string) {
  const engine = await import("bullmq")
  const onRedis = url.startsWith("redis")
  const connection = onRedis ? { url } : { connectionString: url, migrate: true }
  return {
    engine,
    options: { connection } as { connection: never },
    backend: (onRedis ? undefined : engine.createPostgresBackend) as never,
  }
}

const bare: Side = {
  async connect(url) {
    const { engine, options, backend } = await bareEngine(url)
    const queue = new engine.Queue(QUEUE, options, backend)
    const events = new engine.QueueEvents(QUEUE, options, backend)
    queue.setMaxListeners(0)
    await Promise.all([queue.waitUntilReady(), events.waitUntilReady()])
    return {
      async echo(value) {
        const job = await queue.add("echo", { value })
        for (;;) {
          try {
            return (await job.waitUntilFinished(events, ASK_AGAIN)) as unknown
          } catch (error) {
            if (!String(error).includes("timed out")) throw error
          }
        }
      },
      close: () => Promise.all([queue.close(), events.close()]),
    }
  },
  async work(url) {
    const { engine, options, backend } = await bareEngine(url)
    const echo = async ({ data }: { data: { value: number } }): Promise<number> => data.value
    return new engine.Worker(QUEUE, echo, { ...options, concurrency: SLOTS }, backend).waitUntilReady()
  },
}

export const SIDES: Readonly<Record<SideName, Side>> = { Selvedge: selvedge, BullMQ: bare }
