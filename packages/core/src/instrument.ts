// What the explorer and tracing watch tasks through. None of it is published.
export { createRoot } from "./api/root.ts"
export { type Blocker, blockerOf } from "./kernel/describe.ts"
export { type Host, type Probe, processHost } from "./kernel/host.ts"
export type { Naming, Role, TaskView } from "./kernel/interfaces.ts"
export { type Observation, observeTasks, type TaskObserver } from "./kernel/observers.ts"
export { checkProtocol } from "./kernel/protocol.ts"
export { childrenOf, walk } from "./kernel/tree.ts"
export type { WaitKind, WaitView } from "./kernel/wait.ts"
