// What the other packages of this workspace build tasks and waits with. None of it is published.
// Each name has its contract where it is declared, and docs/design.md has the rules between them.

// Tasks
export { call, createTask, errorOf, type TaskRequest, whenEnded } from "./api/launch.ts"
export { checkOptions, checkOptionsObject, type OptionNames } from "./api/options.ts"
export { callerTask, currentTask } from "./api/root.ts"
export { takeOver } from "./api/task-handle.ts"
export { captureHook } from "./effect/hook.ts"
export { environmentUnder } from "./effect/services.ts"
export type { Attachment, Environment, Frame, Hook, TaskNode, TaskSpec } from "./kernel/interfaces.ts"
export { createNode } from "./kernel/task.ts"

// Cancels
export { cancelAll } from "./kernel/cancel.ts"
export { Cancellation } from "./kernel/cancellation.ts"

// Waits
export { refuse } from "./kernel/refuse.ts"
export { WaitQueue } from "./kernel/wait-queue.ts"
export { beginWait, type Wait, type WaitReason } from "./kernel/wait.ts"

// Frames and async contexts
export { type AsyncContext, captureContext } from "./kernel/context.ts"
export { currentFrame, enter, enterWithin, isInside, nestedTooDeep } from "./kernel/frame.ts"

// Time and reports
export { suppress } from "./kernel/failure.ts"
export { type Host, processHost, warn } from "./kernel/host.ts"
