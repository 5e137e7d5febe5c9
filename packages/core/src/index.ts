export { Channel, type ChannelWaitOptions } from "./api/channel.ts"
export { all, allSettled, any, type GroupOptions, race } from "./api/combinators.ts"
export { dump } from "./api/dump.ts"
export { CancelledError, ChannelClosedError, ScopeClosedError, TimeoutError } from "./util/errors.ts"
export { suppressedErrors } from "./kernel/failure.ts"
export { map, type MapOptions } from "./api/map.ts"
export { type OpenScope, openScope } from "./api/open-scope.ts"
export { retry, type RetryOptions } from "./api/retry.ts"
export { Mutex, Semaphore } from "./api/semaphore.ts"
export { bind, currentScope, detached, scope, shield, spawn, timeout } from "./api/tasks.ts"
export { toEffect } from "./api/to-effect.ts"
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
} from "./util/types.ts"
export { abandonOnCancel, checkpoint, sleep, yieldNow } from "./api/waits.ts"
