export { Channel, type ChannelWaitOptions } from "./channel.ts"
export { all, allSettled, any, type GroupOptions, race } from "./combinators.ts"
export { dump } from "./dump.ts"
export { CancelledError, ChannelClosedError, ScopeClosedError, TimeoutError } from "./errors.ts"
export { suppressedErrors } from "./kernel/failure.ts"
export { map, type MapOptions } from "./map.ts"
export { type OpenScope, openScope } from "./open-scope.ts"
export { retry, type RetryOptions } from "./retry.ts"
export { Mutex, Semaphore } from "./semaphore.ts"
export { bind, currentScope, detached, scope, shield, spawn, timeout } from "./tasks.ts"
export { toEffect } from "./to-effect.ts"
export type {
  DurationInput,
  Outcome,
  Scope,
  ScopeOptions,
  Task,
  TaskOptions,
  TaskState,
  Work,
  WorkResult,
} from "./types.ts"
export { abandonOnCancel, checkpoint, sleep, yieldNow } from "./waits.ts"
