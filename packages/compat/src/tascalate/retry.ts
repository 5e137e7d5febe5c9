import { show } from "@selvedge/core/util"
import { type Scope, sleep, yieldNow } from "selvedge"
import { wrongKind } from "../arguments.ts"
import { cellOf } from "../state/handle.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { keepValue, Supply } from "../run/supply.ts"
import { IllegalStateException, isCancellation } from "../errors.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import { type RetryContext, RetryPolicy, type RetrySettings, settingsOf } from "./retry-policy.ts"

type Attempt<T> = (context: RetryContext<T>) => CompletableFuture<T>

/** The loop only starts attempts and waits for them, so even `cancel(false)` goes straight through it. */
class RetryLoop extends Supply {
  override get composes(): boolean {
    return true
  }
}

function contextOf<T>(retryCount: number, error?: unknown, result?: T): RetryContext<T> {
  return { getRetryCount: () => retryCount, getLastError: () => error, getLastResult: () => result }
}

async function retryLoop<T>(attempt: Attempt<T>, settings: RetrySettings): Promise<T> {
  const { maxRetries, backoff, timeout, retryRules, abortRules, accepts } = settings
  for (let count = 0, context = contextOf<T>(0); ; count++) {
    const future = attempt(context).orTimeout(timeout)
    let [failed, error, value]: [boolean, unknown, T?] = [false, undefined]
    try {
      value = await future
    } catch (thrown) {
      ;[failed, error] = [true, thrown]
    }
    // Attempts never overlap, not even in their cleanup.
    await future.terminated()
    if (!failed && accepts(value as never)) return value as T

    const last = contextOf(count, error, value)
    const matches = (rule: (context: RetryContext) => boolean): boolean => rule(last)
    const wanted = !failed || retryRules.length === 0 || retryRules.some(matches)
    const cancelled = future.isCancelled() || isCancellation(error)
    if (cancelled || count >= maxRetries || !wanted || abortRules.some(matches)) {
      throw failed
        ? error
        : new IllegalStateException(`The retry policy refused the last result, ${show(value)}.`)
    }
    const delay = backoff.delay(count)
    await (delay > 0 ? sleep(delay) : yieldNow())
    context = contextOf(count + 1, error, value)
  }
}

/** Makes attempts as `policy` says. It ends with the first accepted value, or else with the last error. */
export function retrying<T>(call: string, attempt: Attempt<T>, policy: RetryPolicy): CompletableFuture<T> {
  if (!(policy instanceof RetryPolicy)) throw wrongKind(call, "policy", "a RetryPolicy", policy)
  const future = new CompletableFuture<T>()
  const cell = cellOf(future)
  const retry = (scope: Scope): Promise<T> => {
    cell.whenDone(() => void scope.cancel())
    return retryLoop(attempt, settingsOf(policy))
  }
  const starter = currentStarter()
  const job = new RetryLoop(retry, keepValue, cell, starter)
  if (adopt(cell, starter)) job.start()
  return future
}
