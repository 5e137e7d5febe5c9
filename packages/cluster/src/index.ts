export { type LocalBroker, localBroker } from "./local/broker.ts"
