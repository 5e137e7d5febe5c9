export { type Cluster, connect } from "./connect.ts"
export { WorkerLostError } from "./errors.ts"
export { type LocalBroker, localBroker } from "./local/broker.ts"
export type { ConnectOptions, RunOptions, WorkOptions } from "./types.ts"
