import type { BackendFactory, ConnectionOptions, RelayBackendFactory } from "bullmq"
import type { Line } from "./watchdog.ts"

/** A set of connections to the broker, for BullMQ's classes to share. */
export interface Connections {
  /** It is typed as Redis's whatever the broker, since the cluster uses only what both back ends have. */
  readonly connection: ConnectionOptions
  /** Resolves once the broker has let us in, and rejects with the first error. */
  readonly opened: Promise<unknown>
  /** The connections that are open or opening. */
  lines(): Iterable<Line>
  /** Goes up whenever the client may have repeated a request by itself, after losing the answer. */
  repeats(): number
  /** Closes every socket at once, and for good. BullMQ's own `close` waits for ever for a broker that is down. */
  destroy(): void
}

/** In milliseconds. */
export interface Waits {
  /** The longest wait for a connection. */
  readonly connect: number
  /** The longest that the broker holds a blocking read. */
  readonly block: number
}

/** All that differs between PostgreSQL and Redis. */
export interface Driver {
  readonly queueBackend: BackendFactory<never> | undefined
  readonly relayBackend: RelayBackendFactory
  open(role: "node" | "worker", waits: Waits, onError: (error: unknown) => void): Connections
}
