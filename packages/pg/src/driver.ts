import { createRequire } from "node:module"
import { missingPeer } from "@selvedge/core/util"
import type * as pg from "pg"

/** A static import could not name the install command, and a top-level await would break `require`. */
function load(): typeof pg {
  const require = createRequire(import.meta.url)
  try {
    require.resolve("pg")
  } catch (cause) {
    throw missingPeer("selvedge/pg", "pg", cause)
  }
  return require("pg") as typeof pg
}

/** The user's own copy of `pg`. */
export const driver: typeof pg = load()

/** How `pg` reports a result. */
export type Callback<A = unknown> = (error: Error | null | undefined, value?: A) => void

/** `pg.Connection`, with the members that its published types leave out. */
export interface Wire extends pg.Connection {
  connect(portOrPath: number | string, host?: string): void
  requestSsl(): void
  cancel(processID: number, secretKey: number): void
  sendCopyFail(message: string): void
}

/** `pg.Client`, with the members that its published types leave out. */
export interface DriverClient extends pg.Client {
  readonly connection: Wire
  readonly processID: number
  readonly secretKey: number
  readonly sslNegotiation?: string
  pipeline: boolean
}
