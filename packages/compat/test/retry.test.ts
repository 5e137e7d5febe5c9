import { sleep } from "selvedge"
import {
  CompletableFuture,
  DelayPolicy,
  Executors,
  IllegalStateException,
  Promises,
  RetryPolicy,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { completedFuture } = CompletableFuture
const boom = new Error("boom")
collectWarnings()
useFakeTime()

describe("retry", () => {
  test("waits as its policy says, tells each attempt of the last, and ends with the last error", async () => {
    const [seen, zero] = [[], Date.now()]
    const attempt = (context) => {
      seen.push([Date.now() - zero, context.getLastError()?.message])
      throw new Error(`attempt ${context.getRetryCount()}`)
    }
    const result = watch(
      Promises.retry(attempt, new RetryPolicy(3, DelayPolicy.exponential(100).withMaxDelay(300))),
    )
    await advance(600)
    expect(seen).toEqual([
      [0, undefined],
      [100, "attempt 0"],
      [300, "attempt 1"],
      [600, "attempt 2"],
    ])
    expect(result.error.message).toBe("attempt 3")
  })

  const policy = new RetryPolicy().withMaxRetries(2).withoutBackoff()

  test.for<any[]>([
    ["a matching retry rule", policy.retryOn(TypeError), 3],
    ["another retry rule", policy.retryOn(RangeError), 1],
    ["an abort rule, which wins", policy.retryOn(TypeError).abortOn(Error), 1],
    ["abortIf", policy.abortIf((context) => context.getRetryCount() === 1), 2],
    ["retryOnce", policy.retryOnce(), 2],
  ])("under %s", async ([, rules, calls]) => {
    const attempt = vi.fn(throwing(new TypeError("wrong")))
    expect((await rejection(Promises.retry(attempt, rules))).message).toBe("wrong")
    expect(attempt).toHaveBeenCalledTimes(calls)
  })

  test("can refuse a result", async () => {
    const picky = policy.rejectNullResult()
    expect(
      await Promises.retryFuture(
        (context) => completedFuture([null, "found"][context.getRetryCount()]),
        picky,
      ),
    ).toBe("found")
    expect(await rejection(Promises.retry(() => null, picky))).toBeInstanceOf(IllegalStateException)
  })

  test("interrupts a slow attempt, and starts the next only after its cleanup", async () => {
    const cleanup = gate()
    const work = [job({ cleanup }), job()]
    const result = Promises.retry((context) => work[context.getRetryCount()].run(), policy.withTimeout(50))
    await advance(60)
    await turn()
    expect(statesOf(work)).toEqual(["interrupted", "unstarted"])
    cleanup.open()
    work[1].finish("second")
    expect(await result).toBe("second")
  })

  test("stops when cancelled, in an attempt or between two, and holds no slot while it waits", async () => {
    const [pool, work, failing] = [Executors.newSingleThreadExecutor(), job(), vi.fn(throwing(boom))]
    const futures = [Promises.retry(failing, pool, new RetryPolicy(5, 100)), Promises.retry(work.run, pool)]
    await advance(50)
    for (const future of futures) future.cancel(true)
    await advance(5000)
    expect([failing.mock.calls.length, work.calls, work.state, vi.getTimerCount()]).toEqual([
      1,
      1,
      "interrupted",
      0,
    ])
  })

  test("jitter stays in its range", () => {
    const base = DelayPolicy.fixedInterval(1000)
    const delays = [
      base.withUniformJitter(200),
      base.withProportionalJitter(0.5),
      base.withUniformJitter(900).withMinDelay(400),
    ]
    const random = vi.spyOn(Math, "random").mockReturnValue(0)
    expect(delays.map((each) => each.delay(0))).toEqual([800, 500, 400])
    random.mockReturnValue(1)
    expect(delays.map((each) => each.delay(0))).toEqual([1200, 1500, 1900])
    random.mockRestore()
  })
})

describe("a policy's settings can be taken back", () => {
  const base = new RetryPolicy(1, 10)

  test.for<any[]>([
    ["retryInfinitely", base.withMaxRetries(0).retryInfinitely(), throwing(boom)],
    ["withoutRetryRules", base.retryOn(RangeError).withoutRetryRules(), throwing(boom)],
    ["withoutAbortRules", base.abortOn(Error).withoutAbortRules(), throwing(boom)],
    ["withoutTimeout", base.withTimeout(5).withoutTimeout(), () => sleep(50).then(() => "first"), "first"],
    ["acceptNullResult", base.rejectNullResult().acceptNullResult(), () => null, null],
  ])("%s", async ([, policy, first, expected = "second"]) => {
    const result = watch(
      Promises.retry((context) => (context.getRetryCount() === 0 ? first() : "second"), policy),
    )
    await advance(100)
    expect(result).toMatchObject({ status: "fulfilled", value: expected })
  })
})
