import pg from "pg"
import { checkpoint, type Scope, scope, Semaphore, suppressedErrors, TimeoutError } from "selvedge"
import { Connection, DatabaseUnavailable } from "./connection.ts"

/** Runs one statement and gives its rows. Values go in `values`, never in the text. */
export type Sql = <Row extends object>(text: string, values?: unknown[]) => Promise<Row[]>

/** A `pg` pool whose waits, statements and transactions answer to the current task. */
export class Database implements AsyncDisposable {
  readonly #pool: pg.Pool
  /** Nobody can leave the pool's own queue, so tasks queue here instead. */
  readonly #slots: Semaphore

  constructor(url: string, size = 10) {
    this.#slots = new Semaphore(size)
    this.#pool = new pg.Pool({
      connectionString: url,
      application_name: "orders",
      max: size,
      connectionTimeoutMillis: 5000,
      // For the day when this process is killed or cut off, and so can clean up nothing.
      statement_timeout: 60_000,
      idle_in_transaction_session_timeout: 60_000,
    })
    this.#pool.on("error", (error) => console.log("An idle database connection was lost: %s", error.message))
  }

  /** Runs one statement outside any transaction. */
  readonly sql: Sql = (text, values) =>
    this.#slots.run(async (s) => sqlOn(await this.#borrow(s))(text, values), { name: "query" })

  /**
   * Commits if `work` and all that it starts succeed, and otherwise rolls back. The deadline covers the wait for
   * a connection too. A `TimeoutError` means that nothing was committed.
   */
  async transaction<A>(work: (sql: Sql) => Promise<A>, timeout = Infinity): Promise<A> {
    let committed: { value: A } | undefined
    const run = async (s: Scope): Promise<A> => {
      const connection = await this.#borrow(s)
      await connection.begin()
      const value = await scope(() => work(sqlOn(connection)), { name: work.name || "work" })
      checkpoint()
      await connection.commit()
      committed = { value }
      return value
    }
    try {
      return await this.#slots.run(run, { name: "transaction", timeout })
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error
      if (committed) return committed.value
      // A commit that was lost after the deadline may still have happened.
      throw suppressedErrors(error).find((later) => later instanceof DatabaseUnavailable) ?? error
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#pool.end()
  }

  #borrow(s: Scope): Promise<Connection> {
    return s.acquire(
      () => Connection.take(this.#pool),
      (connection) => connection.giveBack(),
    )
  }
}

function sqlOn(connection: Connection): Sql {
  return async <Row extends object>(text: string, values?: unknown[]) =>
    (await connection.query<Row>(text, values)).rows
}
