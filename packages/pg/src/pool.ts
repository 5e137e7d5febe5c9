import { type Attachment, callerTask, currentTask, refuse, warn } from "@selvedge/core/lowlevel"
import { noop, show } from "@selvedge/core/util"
import type * as pg from "pg"
import { bind, CancelledError, detached } from "selvedge"
import { ANY_CONTEXT, type ClientClass, type Overridden, promised, sessionOf, withSession } from "./client.ts"
import { type Callback, driver } from "./driver.ts"
import { Loan } from "./loan.ts"
import { CursorStatement } from "./statements/cursor.ts"

/** What we use of pg-pool beyond its published types. */
interface PoolInternals {
  Client: ClientClass
  /** Those who wait for a client. pg offers no way to leave it. */
  readonly _pendingQueue: { callback(error: Error): void }[]
}

const internalsOf = (pool: pg.Pool): PoolInternals => pool as unknown as PoolInternals

/** Waits for a client on behalf of the current task, and calls back in that task. */
export function borrow(pool: Pool, callback: Callback<Loan>): void {
  const task = callerTask()
  if (task.cancellation !== undefined) return void refuse(task).catch(bind(callback))
  let answer: Callback<Loan> | undefined = bind(callback)
  const settle: Callback<Loan> = (error, loan) => {
    const waiter = answer
    answer = undefined
    task.detach(attachment)
    waiter?.(error, loan)
  }
  const attachment: Attachment = {
    waitingFor: () => "a PostgreSQL connection",
    cancelled({ error }) {
      const place = queue.indexOf(pending!)
      queueMicrotask(() => (place === -1 ? settle(error) : pending!.callback(error)))
      if (place !== -1) queue.splice(place, 1)
    },
  }
  const queue = internalsOf(pool)._pendingQueue
  const { length } = queue
  driver.Pool.prototype.connect.call(pool, (error, client) => {
    const { cancellation } = task
    if (cancellation === undefined) return settle(error, client && new Loan(client))
    if (client !== undefined) new Loan(client).release()
    settle(cancellation.error)
  })
  const pending = queue[length]
  if (answer !== undefined && task.parent !== undefined) task.attach(attachment)
}

/** Borrows a client for code that must release it itself. */
function lend(pool: Pool, callback: Callback<Loan>): void {
  borrow(pool, (error, loan) => {
    loan?.reclaimAfter(currentTask())
    callback(error, loan)
  })
}

/** `callback` is called in no particular context. */
function queryOnce(pool: Pool, config: unknown, values: unknown, callback: Callback): void {
  borrow(pool, (refusal, loan) => {
    if (loan === undefined) return callback(refusal)
    const task = currentTask()
    let answered = false
    const answer = (error: Error | null | undefined, result?: unknown): void => {
      if (answered) return
      answered = true
      if (!error && loan.session.inTransaction) {
        const message =
          "pool.query() left a transaction open, which was rolled back: the next query may get another " +
          "connection. Use transaction(pool, work), or one client from pool.connect()."
        warn(task.environment.host, "SELVEDGE_PG_OPEN_TRANSACTION", message)
      }
      // pg drops the connection after any error. After a cancel, it is known to be sound.
      loan.release(error instanceof CancelledError ? undefined : (error ?? undefined), task)
      callback(error ?? undefined, result)
    }
    answer[ANY_CONTEXT] = true
    try {
      loan.client.query(config as string, values as unknown[], answer)
    } catch (error) {
      answer(error as Error)
    }
    // A cursor has no callback, so pg would never answer, nor take its client back.
    const { session } = loan
    const { current } = session
    if (current instanceof CursorStatement)
      session.whenQuiet(() => answer(current.error ?? current.stoppedBy))
  })
}

function checkConfig(config: unknown): void {
  if (config !== undefined && typeof config !== "object") {
    // A string is not shown, since it may hold a password.
    const found = typeof config === "string" ? "a string" : show(config)
    throw new TypeError(
      `new Pool(options): options must be an object such as { connectionString }, but it is ${found}.`,
    )
  }
}

/** pg's methods have many overloads. They are replaced here, and {@link Pool} keeps their published types. */
const TaskPool = class extends (driver.Pool as new (config?: pg.PoolConfig) => Overridden) {
  override connect(
    callback?: (error: Error | undefined, client: unknown, release: unknown) => void,
  ): unknown {
    const pool = this as unknown as Pool
    if (!callback) return promised((answer) => lend(pool, (error, loan) => answer(error, loan?.client)))
    return lend(pool, (error, loan) =>
      callback(
        error ?? undefined,
        loan?.client,
        loan === undefined ? noop : (discard?: Error | boolean) => loan.release(discard),
      ),
    )
  }

  override query(config: unknown, values?: unknown, callback?: unknown): unknown {
    const pool = this as unknown as Pool
    if (typeof config === "function") return super.query(config)
    if (typeof values === "function") return queryOnce(pool, config, undefined, bind(values as Callback))
    if (typeof callback === "function") return queryOnce(pool, config, values, bind(callback as Callback))
    return promised((answer) => queryOnce(pool, config, values, answer))
  }

  /** pg would leave those who wait for a client waiting for ever. */
  override end(callback?: () => void): unknown {
    const waiting = internalsOf(this as unknown as Pool)._pendingQueue.splice(0)
    for (const each of waiting) {
      queueMicrotask(() => each.callback(new Error("Cannot use a pool after calling end on the pool")))
    }
    return super.end(callback)
  }

  override emit(event: string, ...args: unknown[]): boolean {
    // pg has dropped the idle client already, and an error that nobody hears would end the process.
    if (event === "error" && this.listenerCount(event) === 0) return false
    if (event !== "acquire" && event !== "release") return super.emit(event, ...args)
    // The listeners of both events may query the client. They serve the pool, so no borrower's cancel refuses that.
    const session = sessionOf(args.at(-1) as object)
    session.released = false
    const heard = this.listenerCount(event) > 0 && detached(() => super.emit(event, ...args))
    session.released = event === "release"
    return heard
  }
} as unknown as typeof pg.Pool

/**
 * A `pg.Pool`, with pg's options, whose `query` and `connect` and whose clients' `query` answer to the task that
 * calls them. Give it to Kysely, Drizzle or anything else that takes a pool.
 *
 * A cancel stops the running statement on the server, and `CancelledError` is thrown once it has stopped. A
 * cancelled task sends nothing more but `BEGIN` and rollbacks, so it cannot commit, but a `COMMIT` that is
 * already sent is waited for. A client goes back to the pool only once its statements have ended and its
 * transaction is rolled back. A lost connection never ends the process.
 *
 * @throws `TypeError` if `options` is not an object, or its `Client` is the native one.
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { timeout, TimeoutError } from "selvedge"
 * import { Pool } from "selvedge/pg"
 *
 * const pool = new Pool({ connectionString: process.env.DATABASE_URL })
 * await assert.rejects(timeout(200, () => pool.query("SELECT pg_sleep(3600)")), TimeoutError)
 * await pool.end()
 * ```
 */
export class Pool extends TaskPool {
  constructor(options?: pg.PoolConfig) {
    checkConfig(options)
    super(options)
    const internals = internalsOf(this)
    if (!("getStartupConf" in internals.Client.prototype)) {
      throw new TypeError(
        "new Pool(options): options.Client must be pg.Client or a subclass of it. pg-native is not supported.",
      )
    }
    internals.Client = withSession(internals.Client)
  }

  /** Ends the pool unless it is ending already, for `scope.use` and `await using`. Waits for clients on loan. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.ending) await this.end()
  }
}
