// Helpers that know nothing of tasks, for every package of the workspace. None of it is published.
export { checkCount, checkFunction, checkWork, isThenable, rejecting, show, toMillis } from "./arguments.ts"
export { beforeExit } from "./before-exit.ts"
export { Fifo, type FifoEntry } from "./fifo.ts"
export { NativePromise } from "./native-promise.ts"
export { noop } from "./noop.ts"
export { missingPeer } from "./peer.ts"
export { isHandedBack, nameOf } from "./work.ts"
