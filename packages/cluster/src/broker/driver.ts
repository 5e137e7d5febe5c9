import type { BackendFactory, ConnectionOptions, RelayBackendFactory } from "bullmq"

/** A set of connections to the broker, for BullMQ's classes to share. */
export interface Connections {
  /** It is typed as Redis's whatever the broker, since the cluster uses only what both back ends have. */
  readonly connection: ConnectionOptions
  /** Resolves once the broker has let us in, and rejects with the first error. */
  readonly opened: Promise<unknown>
  /** Closes every socket at once, and for good. BullMQ's own `close` waits for ever for a broker that is down. */
  destroy(): void
}

/** All that differs between PostgreSQL and Redis. */
export interface Driver {
  readonly queueBackend: BackendFactory<never> | undefined
  readonly relayBackend: RelayBackendFactory
  /** A connection that gives no answer for `patience` milliseconds is replaced. */
  open(role: "node" | "worker", patience: number, onError: (error: unknown) => void): Connections
}
