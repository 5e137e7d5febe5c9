export { Channel, type ChannelWaitOptions } from "./api/channel.ts"
export { all, allSettled, any, type GroupOptions, race } from "./api/combinators.ts"
export { dump } from "./api/dump.ts"
export { CancelledError, ChannelClosedError, ScopeClosedError, TimeoutError } from "./util/errors.ts"
export { suppressedErrors } from "./kernel/failure.ts"
export { every, type EveryOptions } from "./api/every.ts"
export type { MapOptions } from "./api/feed.ts"
export { map } from "./api/map.ts"
export { mapStream, type MapStreamOptions } from "./api/map-stream.ts"
export { select, type Selected } from "./api/select.ts"
export { shared } from "./api/shared.ts"
export { type OpenScope, openScope } from "./api/open-scope.ts"
export { retry, type RetryOptions } from "./api/retry.ts"
export { Mutex, Semaphore } from "./api/semaphore.ts"
export { bind, currentScope, detached, scope, shield, spawn, timeout } from "./api/tasks.ts"
export { toEffect, type ToEffectOptions } from "./api/to-effect.ts"
export { toScopedEffect } from "./api/to-scoped-effect.ts"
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
