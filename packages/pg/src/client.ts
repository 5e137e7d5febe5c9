import { callerTask, currentFrame, refuse, type TaskNode } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import type * as pg from "pg"
import { bind, CancelledError, detached } from "selvedge"
import type { Callback, DriverClient } from "./driver.ts"
import { refuseStatement, Session } from "./connection/session.ts"
import { statementFor } from "./statements/kinds.ts"
import { PlainStatement } from "./statements/plain.ts"
import type { Statement } from "./statements/statement.ts"
import type { Submittable } from "./statements/submitted.ts"

const sessions = new WeakMap<object, Session>()

/** Marks a callback of ours that works in any context, and so is spared the cost of `bind`. */
export const ANY_CONTEXT: unique symbol = Symbol("any context")

/** The session of a client that one of our pools has made. */
export function sessionOf(client: object): Session {
  return sessions.get(client)!
}

/** The promise form of a call. */
export function promised<A>(start: (callback: Callback<A>) => void): Promise<A> {
  const result: Promise<A> = new NativePromise<A>((resolve, reject) => {
    start((error, value) => (error ? reject(error) : resolve(value!)))
  }).catch((error: Error) => {
    // A cancellation is never an unhandled rejection. Any other error gets the caller's stack, as in pg.
    if (error instanceof CancelledError) result.catch(noop)
    else if (Object.isExtensible(error)) Error.captureStackTrace(error)
    throw error
  })
  return result
}

/** Code that outlives a cancelled task belongs to an ancestor, but may not go on with that task's transaction. */
function callerOf({ begunBy }: Session): TaskNode {
  const outlived = begunBy?.task.ended && begunBy.task.cancellation !== undefined
  return outlived && currentFrame() === begunBy.frame ? begunBy.task : callerTask()
}

function start(session: Session, statement: Statement, refusal: Error | undefined): void {
  const { task } = statement
  if (task.cancellation !== undefined && statement.treatment !== "harmless") {
    session.cutShort = true
    refuse(task).catch((error: Error) => refuseStatement(statement, error))
  } else if (refusal !== undefined) refuseStatement(statement, refusal)
  else if (session.released && session.lost === undefined) {
    const message = "client.query(): the client has been released. Await its queries before client.release()."
    refuseStatement(statement, new Error(message))
  } else session.run(statement)
}

/** `client.query`, in all its forms. With a `refusal`, the statement fails with that and is not sent. */
export function query(
  session: Session,
  config: unknown,
  values: unknown,
  callback: unknown,
  refusal?: Error,
): unknown {
  if (config === null || config === undefined)
    throw new TypeError("Client was passed a null or undefined query")
  if (typeof values === "function") [values, callback] = [undefined, callback ?? values]
  const task = callerOf(session)
  const given = config as Partial<Submittable>
  if (typeof given.submit === "function") {
    given.callback ||= callback
    start(session, statementFor(session, task, given as Submittable), refusal)
    return config
  }
  const run = (answer: Callback): void =>
    start(session, new PlainStatement(session, task, config, values, answer), refusal)
  callback ||= given.callback
  if (!callback) return promised(run)
  if (typeof callback !== "function") throw new TypeError("callback is not a function")
  const answer = callback as Callback
  return run(ANY_CONTEXT in answer ? answer : bind(answer))
}

/** The members that our client and pool replace, without their many overloads. */
export interface Overridden {
  end(callback?: unknown): unknown
  connect(callback?: unknown): unknown
  query(config: unknown, values?: unknown, callback?: unknown): unknown
  emit(event: string, ...args: unknown[]): boolean
  listenerCount(event: string): number
}

export type ClientClass = new (config?: pg.ClientConfig) => Overridden

/** Extends pg's client, or the user's `Client` option, so that its statements go through a session. */
export function withSession(Base: ClientClass): ClientClass {
  // Drizzle takes any object whose class has "Pool" in its name for a pool.
  return class Client extends Base {
    constructor(config?: pg.ClientConfig) {
      super(config)
      const client = this as unknown as DriverClient
      client.pipeline = false
      sessions.set(this, new Session(client, config?.stream, (...args) => void super.query(...args)))
    }

    /** A connection outlives the task that happens to open it, so its events belong to none. */
    override connect(callback?: unknown): unknown {
      return detached(() => super.connect(callback))
    }

    override query(config: unknown, values?: unknown, callback?: unknown): unknown {
      return query(sessionOf(this), config, values, callback)
    }

    /** The session hears pg's events here, where `removeAllListeners` cannot deafen it. */
    override emit(event: string, ...args: unknown[]): boolean {
      const session = sessions.get(this)
      if (session === undefined) return super.emit(event, ...args)
      if (event === "drain") {
        session.ready()
        return session.quiet && super.emit(event)
      }
      if (event !== "error" && event !== "end") return super.emit(event, ...args)
      try {
        return this.listenerCount(event) > 0 && super.emit(event, ...args)
      } finally {
        session.lose((args[0] as Error | undefined) ?? new Error("Connection terminated"))
      }
    }
  }
}
