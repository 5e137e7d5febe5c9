import { checkOptionsObject, callerTask, type OptionNames, refuse } from "@selvedge/core/lowlevel"
import { checkFunction, NativePromise, noop, rejecting, show, toMillis } from "@selvedge/core/util"
import type * as pg from "pg"
import {
  abandonOnCancel,
  CancelledError,
  checkpoint,
  type DurationInput,
  type Scope,
  scope,
  type WorkResult,
} from "selvedge"
import { promised, query } from "./client.ts"
import type { Loan } from "./loan.ts"
import { borrow, Pool } from "./pool.ts"
import type { Session } from "./connection/session.ts"
import { endsTransaction, textOf } from "./statements/sql.ts"

const ISOLATION_LEVELS = ["read uncommitted", "read committed", "repeatable read", "serializable"] as const

/** Options for {@link transaction}. */
export interface TransactionOptions {
  /** Covers the wait for a connection and the work, but not the commit. By default there is no limit. */
  readonly timeout?: DurationInput | undefined
  /** The default is the server's, which is `"read committed"` unless it was changed. */
  readonly isolation?: "read uncommitted" | "read committed" | "repeatable read" | "serializable" | undefined
}

const OPTIONS: OptionNames<TransactionOptions> = { timeout: true, isolation: true }

type TransactionWork<A> = (client: pg.PoolClient, scope: Scope) => WorkResult<A>

/**
 * The connection was lost after `COMMIT` was sent, so the transaction may or may not have been committed. Look
 * in the database before you try again. `cause` is the error from pg.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CommitUnknownError, Pool, transaction } from "selvedge/pg"
 *
 * const pool = new Pool({ connectionString: process.env.DATABASE_URL })
 * // The query of a held cursor runs during the commit. This one ends its own session.
 * const sql = "DECLARE doomed CURSOR WITH HOLD FOR SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(60)"
 * await assert.rejects(transaction(pool, (client) => client.query(sql)), CommitUnknownError)
 * await pool.end()
 * ```
 */
export class CommitUnknownError extends Error {
  static {
    this.prototype.name = "CommitUnknownError"
  }

  constructor(
    message = "The connection was lost during COMMIT, so the transaction may or may not have been committed",
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

function quiet(session: Session): Promise<void> {
  return new NativePromise((resolve) => session.whenQuiet(resolve))
}

/** A task takes the name of its function. */
function named<F extends object>(name: string, fn: F): F {
  return Object.defineProperty(fn, "name", { value: name })
}

/** One run of {@link transaction}. */
class Transaction<A> {
  #loan: Loan | undefined
  #workEnded = false
  /** The work has tried to end the transaction itself. That stands even if it catches the error. */
  #misuse: Error | undefined

  async run(pool: Pool, work: TransactionWork<A>, { timeout, isolation }: TransactionOptions): Promise<A> {
    const begin = isolation === undefined ? "BEGIN" : `BEGIN ISOLATION LEVEL ${isolation}`
    try {
      // The commit is outside the task that has the deadline. So that task has no `name` option, which would make
      // a span that says "succeeded" of a commit that fails.
      const prepare = named("transaction", () => this.#prepare(pool, begin, work))
      const value = await scope(prepare, { timeout })
      await this.#commit(this.#loan!)
      return value
    } finally {
      if (this.#loan !== undefined) await this.#release(this.#loan)
    }
  }

  async #prepare(pool: Pool, begin: string, work: TransactionWork<A>): Promise<A> {
    const loan = (this.#loan = await promised<Loan>((answer) => borrow(pool, answer)))
    const { client, session } = loan
    checkpoint()
    await client.query(begin)
    // The task takes the work's name, as any other does.
    const body = named(work.name || "work", (s: Scope) => work(this.#clientFor(loan), s))
    const value = await scope(body).finally(() => (this.#workEnded = true))
    if (this.#misuse !== undefined) throw this.#misuse
    if (session.statements.some((each) => each.needsCaller)) {
      throw new Error(
        "transaction(pool, work): the work ended with a cursor or a COPY still open, so it was rolled back. " +
          "Read the stream to its end, or close it, inside the work.",
      )
    }
    // Statements that were not awaited are part of the work, and so under its deadline.
    if (!session.quiet) await abandonOnCancel(quiet(session))
    return value
  }

  async #commit({ client, session }: Loan): Promise<void> {
    checkpoint()
    const { abortedBy, lost } = session
    if (lost !== undefined) throw lost
    const { command } = await client.query("COMMIT").catch(async (cause: Error) => {
      // The server has refused the commit only if it then says that it is ready for more.
      if ("severity" in cause) await quiet(session)
      if (session.quiet && session.lost === undefined) throw cause
      session.close(cause)
      throw new CommitUnknownError(undefined, { cause })
    })
    if (command === "COMMIT") return
    throw new Error("The transaction was rolled back, since a statement in it failed", { cause: abortedBy })
  }

  /** The loan rolls back whatever was not committed. */
  #release(loan: Loan): Promise<void> {
    const { session } = loan
    for (const each of session.statements) {
      session.stop(
        each,
        new CancelledError("The statement was cancelled: its transaction is being rolled back"),
      )
    }
    loan.release()
    return new NativePromise((resolve) => loan.whenReturned(resolve))
  }

  /** The client as the work sees it. Code that outlives the work cannot reach the connection's next borrower. */
  #clientFor({ client, session }: Loan): pg.PoolClient {
    const guarded = (config: unknown, values?: unknown, callback?: unknown): unknown => {
      const refusal = this.#refusalOf(config)
      if (refusal !== undefined) return query(session, config, values, callback, refusal)
      return client.query(config as string, values as unknown[], callback as () => void)
    }
    const release = (): never => {
      throw new Error(
        "transaction(pool, work): the work must not release its client. The transaction does that.",
      )
    }
    return new Proxy(client, {
      get(target, key) {
        if (key === "query") return guarded
        if (key === "release") return release
        const member: unknown = Reflect.get(target, key)
        return typeof member === "function" && key !== "constructor" ? member.bind(target) : member
      },
    })
  }

  #refusalOf(config: unknown): Error | undefined {
    if (this.#workEnded) {
      return new Error(
        "client.query(): the transaction has ended. Await or spawn each query inside its work.",
      )
    }
    if (!endsTransaction(textOf(config))) return undefined
    return (this.#misuse ??= new Error(
      "transaction(pool, work): the work must not send COMMIT or ROLLBACK. Return to commit, throw to roll " +
        "back, or use a SAVEPOINT.",
    ))
  }
}

function check(pool: unknown, work: unknown, options: TransactionOptions | undefined): void {
  const call = "transaction(pool, work, options)"
  if (!(pool instanceof Pool)) {
    throw new TypeError(
      `${call}: pool must be a Pool from "selvedge/pg", since only that can stop a statement. ` +
        'Use import { Pool } from "selvedge/pg".',
    )
  }
  checkFunction(call, "work", work)
  checkOptionsObject(call, options, OPTIONS, "{ timeout, isolation }")
  if (options?.timeout !== undefined) toMillis(call, "options.timeout", options.timeout)
  if (options?.isolation !== undefined && !ISOLATION_LEVELS.includes(options.isolation)) {
    const levels = ISOLATION_LEVELS.map((level) => `"${level}"`).join(", ")
    throw new TypeError(
      `${call}: options.isolation must be one of ${levels}, but it is ${show(options.isolation)}.`,
    )
  }
}

/**
 * Runs `work` as a task inside a transaction, and resolves with its value. It commits once the work, its children
 * and its cleanups have succeeded, and otherwise rolls back after they have ended. Either way it settles only when
 * the connection is back in the pool.
 *
 * @throws `TimeoutError` when `options.timeout` passes, which always means "not committed". No outer deadline
 * guarantees that, since one can pass during the commit.
 * @throws {@link CommitUnknownError} if the connection is lost during the commit.
 * @throws `Error` if the server turns the commit into a rollback, as it does after a statement that failed.
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { TimeoutError } from "selvedge"
 * import { Pool, transaction } from "selvedge/pg"
 *
 * const pool = new Pool({ connectionString: process.env.DATABASE_URL })
 * await pool.query("CREATE TABLE notes (body text)")
 * const slow = transaction(
 *   pool,
 *   async (client) => {
 *     await client.query("INSERT INTO notes VALUES ($1)", ["never kept"])
 *     await client.query("SELECT pg_sleep(3600)")
 *   },
 *   { timeout: 200 },
 * )
 * await assert.rejects(slow, TimeoutError)
 * assert.equal((await pool.query("SELECT * FROM notes")).rowCount, 0)
 * await pool.end()
 * ```
 */
export function transaction<A>(
  pool: Pool,
  work: (client: pg.PoolClient, scope: Scope) => WorkResult<A>,
  options?: TransactionOptions,
): Promise<A> {
  return rejecting(() => {
    check(pool, work, options)
    const caller = callerTask()
    if (caller.cancellation !== undefined) return refuse(caller)
    // The caller is held, and not given a child: a cancel during the commit would discard a child's value.
    caller.hold()
    const result: Promise<A> = new Transaction<A>().run(pool, work, options ?? {}).then(
      (value) => {
        caller.release()
        return value
      },
      (error: unknown) => {
        if (error === caller.cancellation?.error) result.catch(noop)
        caller.release()
        throw error
      },
    )
    return result
  })
}
