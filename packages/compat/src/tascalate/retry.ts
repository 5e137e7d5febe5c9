import { currentTask } from "@selvedge/core/lowlevel"
import { show } from "@selvedge/core/util"
import { type Scope, sleep, yieldNow } from "selvedge"
import { wrongKind } from "../arguments.ts"
import { cellOf } from "../state/handle.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { keepValue, Supply } from "../run/supply.ts"
import { IllegalStateException, isCancellation } from "../errors.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import { contextOf, type RetryContext } from "./retry-context.ts"
import { type Judge, judgeOf, refusedValues, RetryPolicy } from "./retry-policy.ts"

type Attempt<T> = (context: RetryContext<T>) => CompletableFuture<T>

/** The loop only starts attempts and waits for them, so even `cancel(false)` goes straight through it. */
class RetryLoop extends Supply {
  override get composes(): boolean {
    return true
  }
}

async function retryLoop<T>(attempt: Attempt<T>, judge: Judge): Promise<T> {
  const { host } = currentTask().environment
  let context = contextOf<T>({ retryCount: 0 })
  let timeout = judge.firstTimeout(context)
  for (let retryCount = 0; ; retryCount++) {
    const began = host.now()
    const future = attempt(context).orTimeout(timeout > 0 ? timeout : Infinity)
    let [failed, error, value]: [boolean, unknown, T?] = [false, undefined]
    try {
      value = await future
    } catch (thrown) {
      ;[failed, error] = [true, thrown]
    }
    // Attempts never overlap, not even in their cleanup.
    await future.terminated()
    if (!failed && judge.accepts(value)) return value as T

    const last = contextOf({ retryCount, error, result: value, millis: host.now() - began })
    if (!failed) refusedValues.add(last)
    const verdict = future.isCancelled() || isCancellation(error) ? undefined : judge.verdictOn(last)
    if (!verdict?.shouldExecute()) {
      throw failed
        ? error
        : new IllegalStateException(`The retry policy refused the last result, ${show(value)}.`)
    }
    const delay = verdict.backoffDelay()
    await (delay > 0 ? sleep(delay) : yieldNow())
    timeout = verdict.timeout()
    context = last.overrideRetryCount(retryCount + 1)
  }
}

/**
 * Makes attempts as `policy` says. It ends with the first accepted value, or else with the last error.
 * With `needsValue`, `undefined` and `null` are refused whatever the policy says.
 */
export function retrying<T>(
  call: string,
  attempt: Attempt<T>,
  policy: RetryPolicy,
  needsValue = false,
): CompletableFuture<T> {
  if (!(policy instanceof RetryPolicy)) throw wrongKind(call, "policy", "a RetryPolicy", policy)
  const judge = judgeOf(policy)
  const acceptsPresent = (value: unknown): boolean =>
    RetryPolicy.REJECT_NULL_RESULT(value) && judge.accepts(value)
  const future = new CompletableFuture<T>()
  const cell = cellOf(future)
  const retry = (scope: Scope): Promise<T> => {
    cell.whenDone(() => void scope.cancel())
    return retryLoop(attempt, needsValue ? { ...judge, accepts: acceptsPresent } : judge)
  }
  const starter = currentStarter()
  const job = new RetryLoop(retry, keepValue, cell, starter)
  if (adopt(cell, starter)) job.start()
  return future
}
