import { sleep } from "selvedge"
import {
  DelayPolicy,
  Executors,
  FutureTask,
  Promises,
  RejectedExecutionException,
  RetryPolicy,
  TaskExecutorCompletionService,
  TaskExecutors,
  TimeoutException,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { job, jobs, manualExecutor, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const boom = new Error("boom")
collectWarnings()
useFakeTime()

describe("TaskExecutors", () => {
  test.for([
    ["newFixedThreadPool", 2],
    ["newSingleThreadExecutor", 1],
    ["newCachedThreadPool", 3],
  ])("%s runs %i of three jobs at once, and shutdownNow cancels all", async ([factory, count]) => {
    const [executor, work] = [TaskExecutors[factory](2), jobs(3)]
    const futures = work.map((each) => executor.submit(each.run))
    expect(work.filter(({ calls }) => calls > 0)).toHaveLength(count as number)
    executor.shutdownNow()
    expect([statesOf(futures), await executor.awaitTermination()]).toEqual([Array(3).fill("CANCELLED"), true])
    expect(() => executor.submit(String)).toThrow(RejectedExecutionException)
  })

  test("gives futures whose Async stages run on the same executor", async () => {
    const pool = Executors.newFixedThreadPool(1)
    const executor = TaskExecutors.adapt(pool)
    const [invoked] = await executor.invokeAll([() => 1])
    const stages = [invoked, executor.submit(String, 2), executor.submit({ run: () => "dropped" })]
    const seen = stages.map((stage) => stage.thenApplyAsync((value) => [value, pool.getActiveCount()]))
    expect(await Promise.all(seen)).toEqual([
      [1, 1],
      [2, 1],
      [undefined, 1],
    ])
    expect(TaskExecutors.adapt(executor)).toBe(executor)
    expect(() => TaskExecutors.adapt(manualExecutor() as never)).toThrow(/executor must be/)
  })

  test("leaves no FutureTask pending when the job that was to run it is cancelled", () => {
    const [executor, task] = [TaskExecutors.newSingleThreadExecutor(), new FutureTask(String)]
    executor.submit(job().run)
    executor.submit(task).cancel(true)
    expect(task.state()).toBe("CANCELLED")
  })

  test("has a completion service over any executor, in the order of finishing", async () => {
    const [executor, work] = [manualExecutor(), jobs(2)]
    const service = new TaskExecutorCompletionService(executor)
    const futures = work.map((each) => service.submit(each.run))
    for (const command of executor.commands) command.run()
    work[1].finish("second")
    await turn()
    futures[0].cancel(true)
    expect([(await service.take()).future === futures[1], service.poll().isCancelled()]).toEqual([true, true])
  })
})

describe("Tascalate's policies", () => {
  test("have Tascalate's defaults and overloads", () => {
    const growing = DelayPolicy.exponential(2, TimeUnit.SECONDS, 3)
    expect([
      growing.delay(1),
      growing.withMaxDelay().delay(2),
      DelayPolicy.fixedInterval(1).withMinDelay().delay(0),
    ]).toEqual([6000, 10_000, 100])
    expect([0, 1].map(DelayPolicy.DEFAULT.delay)).toEqual([0, 1000])
    expect([DelayPolicy.INVALID.delay(0), 0, 1].map((each) => DelayPolicy.isValid(each))).toEqual([
      false,
      false,
      true,
    ])
    expect(growing.withCusomizer((policy) => policy.withMaxDelay(5)).delay(0)).toBe(5)
  })

  test.for<any[]>([
    ["withOnFailureNoDelay", DelayPolicy.fixedInterval(100).withOnFailureNoDelay(), [0, 10, 120]],
    ["withOnSuccessNoDelay", DelayPolicy.fixedInterval(100).withOnSuccessNoDelay(), [0, 110, 120]],
    ["a function", (context) => context.getLastCallDuration() * 2, [0, 30, 60]],
    ["an object", { delay: () => "5 millis" }, [0, 15, 30]],
  ])("back off by %s", async ([, backoff, expected]) => {
    const [starts, zero] = [[], Date.now()]
    const attempt = async () => {
      const count = starts.push(Date.now() - zero)
      await sleep(10)
      if (count === 1) throw boom
      return count === 2 ? null : "found"
    }
    const result = watch(Promises.retry(attempt, new RetryPolicy().rejectNullResult().withBackoff(backoff)))
    for (let step = 0; step < 14; step++) await advance(10)
    expect([starts, result.value]).toEqual([expected, "found"])
  })

  test("give each attempt the time that a DelayPolicy says", async () => {
    const errors = []
    const policy = new RetryPolicy(5, 1).withTimeout(DelayPolicy.exponential(10))
    const result = watch(
      Promises.retry(
        (context) => (errors.push(context.getLastError()), sleep(30).then(() => "in time")),
        policy,
      ),
    )
    await advance(100)
    expect([result.value, errors]).toEqual([
      "in time",
      [undefined, expect.any(TimeoutException), expect.any(TimeoutException)],
    ])
  })

  test("take a list of classes and Java's predicates", async () => {
    const base = new RetryPolicy(2).withoutBackoff()
    const calls = async (policy, attempt) => {
      const counted = vi.fn(() => attempt())
      await rejection(Promises.retry(counted, policy))
      return counted.mock.calls.length
    }
    expect(await calls(base.retryOn([RangeError, Error]), throwing(boom))).toBe(3)
    expect(await calls(base.retryIf({ test: () => false }), throwing(undefined))).toBe(1)
    expect(await calls(base.withResultValidator(RetryPolicy.IGNORE_RESULT).retryOn(RangeError), String)).toBe(
      3,
    )
    expect(await calls(new RetryPolicy(1, RetryPolicy.REJECT_NULL_RESULT, 0), () => null)).toBe(2)
    expect(
      await Promises.retry((context) => context.getRetryCount(), new RetryPolicy({ test: (n) => n > 2 }, 0)),
    ).toBe(3)
  })

  test("call a subclass's overrides, with a context that can be copied", async () => {
    class Picky extends RetryPolicy {
      acceptResult(result) {
        return result === "good"
      }
      exceptionClassRetryable() {
        return true
      }
      shouldContinue(context) {
        const fresh = context
          .overrideRetryCount(0)
          .overrideLastResult("x")
          .overrideLastError(boom)
          .overrideLastCallDuration(7)
        expect([fresh.getLastResult(), fresh.getLastError(), fresh.getLastCallDuration()]).toEqual([
          "x",
          boom,
          7,
        ])
        return super.shouldContinue(fresh)
      }
    }
    expect(
      await Promises.retry(
        (context) => ["bad", "bad", "bad", "good"][context.getRetryCount()],
        new Picky(1, 0),
      ),
    ).toBe("good")
  })
})
