import { once } from "node:events"
import { connect } from "node:net"
import pg from "pg"
import { abandonOnCancel, CancelledError, Mutex, race, shield, sleep, timeout } from "selvedge"

/** How long a commit, a rollback or a stop may take before the connection is given up. */
const PATIENCE = 5000
const CANCEL_REQUEST_CODE = 80_877_102

/** The database could not be reached, or the connection was lost. During a commit, the result is unknown. */
export class DatabaseUnavailable extends Error {
  constructor(cause: unknown) {
    super("The database is unavailable.", { cause })
  }
}

/** A client on loan from the pool. Its statements answer to the current task. */
export class Connection {
  readonly #client: pg.PoolClient
  /** One statement at a time, or a cancel could hit somebody else's. */
  readonly #turn = new Mutex()
  #inTransaction = false
  #lost: DatabaseUnavailable | undefined
  readonly #lose = (cause: unknown): DatabaseUnavailable => (this.#lost ??= new DatabaseUnavailable(cause))

  private constructor(client: pg.PoolClient) {
    // The pool does not listen to a client that is on loan, and an unheard error would end the process.
    this.#client = client.on("error", this.#lose)
  }

  /** With a callback, since the error can come in the same packet as the greeting, before any `await` resumes. */
  static take(pool: pg.Pool): Promise<Connection> {
    return new Promise((resolve, reject) => {
      pool.connect((error, client) =>
        error ? reject(new DatabaseUnavailable(error)) : resolve(new Connection(client!)),
      )
    })
  }

  /** Runs a statement. A cancel stops it on the server, and is thrown once it has stopped. */
  query<Row extends object>(text: string, values?: unknown[]): Promise<pg.QueryResult<Row>> {
    const run = async (): Promise<pg.QueryResult<Row>> => {
      if (this.#lost) throw this.#lost
      const statement = this.#client.query<Row>(text, values)
      try {
        return await abandonOnCancel(statement)
      } catch (error) {
        if (error instanceof CancelledError) await this.stop(statement)
        else if (!leavesSessionAlive(error)) throw this.#lose(error)
        throw error
      }
    }
    return this.#turn.run(run, { name: text })
  }

  async begin(): Promise<void> {
    this.#inTransaction = true
    await this.query("BEGIN")
  }

  /** Once it is sent, a commit is not interrupted: nobody would know whether it had happened. */
  async commit(): Promise<void> {
    const { command } = await shield(() => this.query("COMMIT"), { timeout: PATIENCE }).catch((error) => {
      throw error instanceof pg.DatabaseError ? error : this.#lose(error)
    })
    this.#inTransaction = false
    if (command !== "COMMIT")
      throw new Error("The transaction was rolled back, since a statement in it failed.")
  }

  /** Returns the client to the pool if it is known to be clean, and closes it otherwise. */
  async giveBack(): Promise<void> {
    if (this.#inTransaction) await this.rollBack()
    this.#client.off("error", this.#lose).release(this.#lost)
  }

  async rollBack(): Promise<void> {
    await timeout(PATIENCE, () => this.query("ROLLBACK")).catch(this.#lose)
  }

  /** The server ignores a cancel that overtakes its statement, so this asks until the statement has ended. */
  async stop(statement: Promise<unknown>): Promise<void> {
    let running = true
    const ended = statement
      .catch((error) => leavesSessionAlive(error) || this.#lose(error))
      .then(() => (running = false))
    await shield(
      async ({ signal }) => {
        while (running) {
          await requestCancel(this.#client, signal)
          await race([() => abandonOnCancel(ended), () => sleep(50)])
        }
      },
      { name: "stop the statement", timeout: PATIENCE },
    ).catch(this.#lose)
  }
}

/** SQLSTATE classes 08 and 57P are a broken connection and an ended session. */
function leavesSessionAlive(error: unknown): boolean {
  return (
    error instanceof pg.DatabaseError && !/^(08|57P)/.test(error.code ?? "") && error.severity !== "FATAL"
  )
}

/**
 * Sends the protocol's CancelRequest, which needs no session and so works when the pool is full. The server
 * hangs up once it has passed the request on. Waiting for that keeps it from hitting a later statement.
 */
async function requestCancel(client: pg.PoolClient, signal: AbortSignal): Promise<void> {
  const { host, port, processID, secretKey } = client as unknown as pg.Client &
    Record<"processID" | "secretKey", number>
  const packet = Buffer.alloc(16)
  for (const [index, word] of [16, CANCEL_REQUEST_CODE, processID, secretKey].entries())
    packet.writeInt32BE(word, index * 4)
  const socket = host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host)
  try {
    socket.resume().write(packet)
    await once(socket, "close", { signal })
  } finally {
    socket.destroy()
  }
}
