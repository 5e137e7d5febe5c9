// Reads what a pool's constructor and setters are given.
import { requireCount, wrongKind } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import type { BlockingQueue } from "../sync/blocking-queue.ts"
import { LinkedBlockingQueue, SynchronousQueue } from "../sync/queues.ts"
import type { Thread } from "../sync/thread.ts"
import { takeTime } from "../time.ts"
import type { Runnable } from "../types.ts"
import type { RejectedExecutionHandler } from "./policies.ts"

/** A rejection policy, or its one method as a function. */
export type RejectionPolicy = RejectedExecutionHandler | RejectedExecutionHandler["rejectedExecution"]

/** Accepted where Java has one, and never called, since a slot is not a thread. */
export type ThreadFactory = { newThread(runnable: never): unknown } | ((runnable: Runnable) => Thread)

/** The optional arguments that end a pool's constructor. */
export type PoolExtras =
  | [handler?: RejectionPolicy]
  | [threadFactory: ThreadFactory, handler?: RejectionPolicy]

/** Java's largest `int`, which it uses for "no limit". */
export const UNLIMITED = 2 ** 31 - 1

/** Checks a policy, and gives it the form of an object. */
export function handlerOf(call: string, policy: unknown): RejectedExecutionHandler {
  const handler = (typeof policy === "function" ? { rejectedExecution: policy } : policy) as
    | RejectedExecutionHandler
    | undefined
  if (typeof handler?.rejectedExecution === "function") return handler
  throw wrongKind(call, "handler", "a policy, such as new ThreadPoolExecutor.AbortPolicy()", policy)
}

export function queueOf(capacity: number): BlockingQueue {
  return capacity === 0 ? new SynchronousQueue() : new LinkedBlockingQueue(capacity)
}

export function checkSizes(call: string, core: number, maximum: number): void {
  requireCount(call, "corePoolSize", core, 0)
  requireCount(call, "maximumPoolSize", maximum, Math.max(1, core))
}

export function keepAliveOf(call: string, args: readonly unknown[]): [millis: number, ...rest: unknown[]] {
  if (typeof args[0] === "number" && args[0] < 0) {
    throw new IllegalArgumentException(`${call}: keepAliveTime must not be negative, but it is ${args[0]}.`)
  }
  return takeTime(call, "keepAliveTime", args)
}
