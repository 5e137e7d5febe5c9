// What the other packages of this workspace build on. None of it is published.
export { checkCount, checkFunction, checkWork, isThenable, rejecting, show, toMillis } from "./arguments.ts"
export { Fifo, type FifoEntry } from "./fifo.ts"
export { cancelAll, Cancellation } from "./kernel/cancellation.ts"
export { createRoot, currentTask, isInside } from "./kernel/current.ts"
export { waitingFor, walk } from "./kernel/describe.ts"
export { type Environment, environmentUnder } from "./kernel/environment.ts"
export { beforeExit } from "./kernel/exit.ts"
export { suppress } from "./kernel/failure.ts"
export { TaskFiber } from "./kernel/fiber.ts"
export {
  type AsyncContext,
  captureContext,
  currentFrame,
  enter,
  enterWithin,
  type Frame,
  nestedTooDeep,
} from "./kernel/frame.ts"
export { captureHook } from "./kernel/hook.ts"
export { type Host, noop, type Probe, processHost, warn } from "./kernel/host.ts"
export { type Attachment, TaskNode } from "./kernel/task.ts"
export { refuse, Wait, WaitQueue } from "./kernel/wait.ts"
export { call, createTask, errorOf, nameOf, whenEnded } from "./launch.ts"
export { checkOptions, checkOptionsObject, type OptionNames } from "./options.ts"
export { TaskHandle } from "./task-handle.ts"
export type { WorkResult } from "./types.ts"
