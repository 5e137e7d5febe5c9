import pg from "pg"
import { CommitUnknownError, Pool } from "selvedge/pg"
import { HttpError } from "./http.ts"

/** The pool, or a transaction's client. */
export type Queryable = Pick<pg.ClientBase, "query">

/** Makes the service's pool. */
export function openPool(url: string, max = 10): Pool {
  return new Pool({
    connectionString: url,
    application_name: "orders",
    max,
    connectionTimeoutMillis: 5000,
    // For the day when this process is killed, and can clean up nothing. PgBouncer refuses these as pool options.
    onConnect: (client) =>
      client.query("SET statement_timeout = '60s'; SET idle_in_transaction_session_timeout = '60s'"),
  }).on("error", (error) => console.log("An idle database connection was lost: %s", error.message))
}

/** The 503 that an outage is answered with, or `undefined` for any other error. */
export function asOutage(cause: unknown): HttpError | undefined {
  return isOutage(cause) ? new HttpError(503, "The database is unavailable.", { cause }) : undefined
}

/** Whether the database could not be reached or the connection was lost, as opposed to a mistake of ours. */
function isOutage(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return error.severity === "FATAL"
  if (!(error instanceof Error)) return false
  const fromPg = /^Connection terminated|is not queryable$|when trying to connect$/.test(error.message)
  return fromPg || error instanceof CommitUnknownError || "syscall" in error
}
