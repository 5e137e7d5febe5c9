import * as Effect from "effect/Effect"
import { sleep } from "selvedge"
import {
  Executors,
  FutureTask,
  RejectedExecutionException,
  ScheduledThreadPoolExecutor,
  TaskExecutors,
  ThreadPoolExecutor,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { job, rejection, statesOf, throwing, turn } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

collectWarnings()
useFakeTime()

test("delayed jobs run in the order of their times, and say how long is left", async () => {
  const [scheduler, order] = [Executors.newSingleThreadScheduledExecutor(), []]
  const [late, soon, tied] = [3, 1, 1].map((seconds, index) =>
    scheduler.schedule(() => order.push(index), seconds, TimeUnit.SECONDS),
  )
  expect([late.compareTo(soon), soon.compareTo(late), soon.compareTo(tied)]).toEqual([1, -1, 0])
  expect([...scheduler["getQueue"]()].map((each) => [late, soon, tied].indexOf(each))).toEqual([1, 2, 0])
  expect(scheduler["getQueue"]().peek()).toBe(soon)
  await advance(1500)
  expect([late.getDelay(TimeUnit.SECONDS), soon.getDelay(TimeUnit.MILLISECONDS), late.isPeriodic()]).toEqual([
    1,
    -500,
    false,
  ])
  await advance(1500)
  expect([order, await late]).toEqual([[1, 2, 0], 3])
})

test("a scheduled runnable gives no value, and a negative delay is none", async () => {
  expect(
    await Executors.newScheduledThreadPool(1).schedule({ run: () => "dropped" }, -5, TimeUnit.SECONDS),
  ).toBeUndefined()
})

test.for<any[]>([
  ["scheduleAtFixedRate", [30, 30, 30], [50, 150, 250, 350]],
  ["scheduleAtFixedRate", [250, 10, 10], [50, 300, 310, 350]],
  ["scheduleWithFixedDelay", [30, 250, 10], [50, 180, 530, 640]],
])("%s with runs of %o starts at %o", async ([method, lengths, expected]) => {
  const [starts, zero] = [[], Date.now()]
  const run = () => {
    if (starts.push(Date.now() - zero) <= lengths.length) return sleep(lengths[starts.length - 1])
    future.cancel(false)
  }
  const future = Executors.newScheduledThreadPool(4)[method](run, 50, 100, TimeUnit.MILLISECONDS)
  await advance(1000)
  // A run that is overdue waits for a timer of zero, which takes a millisecond.
  expect(starts).toHaveLength(4)
  for (const [index, start] of starts.entries()) expect(start - expected[index]).toBeOneOf([0, 1, 2])
  expect(vi.getTimerCount()).toBe(0)
})

test("a periodic job ends with its first failure", async () => {
  const boom = new Error("boom")
  const run = vi.fn().mockReturnValueOnce(1).mockImplementation(throwing(boom))
  const future = Executors.newScheduledThreadPool(1).scheduleAtFixedRate(run, 10, 10)
  await advance(100)
  expect([(await rejection(future.get())).cause, run.mock.calls.length, vi.getTimerCount()]).toEqual([
    boom,
    2,
    0,
  ])
})

test("cancel(true) interrupts a periodic run, and no other follows", async () => {
  const work = job()
  const future = Executors.newScheduledThreadPool(1).scheduleWithFixedDelay(work.run, 10, 10)
  await advance(10)
  future.cancel(true)
  await future.terminated()
  await advance(100)
  expect([work.state, work.calls]).toEqual(["interrupted", 1])
})

test.for([
  { delayed: undefined, periodic: undefined, states: ["SUCCESS", "CANCELLED"] },
  { delayed: false, periodic: false, states: ["CANCELLED", "CANCELLED"] },
  { delayed: true, periodic: true, states: ["SUCCESS", "RUNNING"] },
])("shutdown with the policies $delayed and $periodic", async ({ delayed, periodic, states }) => {
  const [scheduler, tick] = [Executors.newScheduledThreadPool(1), vi.fn()]
  if (delayed !== undefined) scheduler.setExecuteExistingDelayedTasksAfterShutdownPolicy(delayed)
  if (periodic !== undefined) scheduler.setContinueExistingPeriodicTasksAfterShutdownPolicy(periodic)
  expect([
    scheduler.getExecuteExistingDelayedTasksAfterShutdownPolicy(),
    scheduler.getContinueExistingPeriodicTasksAfterShutdownPolicy(),
  ]).toEqual([delayed ?? true, periodic ?? false])
  const futures = [scheduler.schedule(String, 50), scheduler.scheduleAtFixedRate(tick, 10, 10)]
  scheduler.shutdown()
  expect(scheduler.isTerminated()).toBe(delayed === false)
  await advance(50)
  expect([statesOf(futures), tick.mock.calls.length, scheduler.isTerminated()]).toEqual([
    states,
    periodic ? 5 : 0,
    !periodic,
  ])
  futures[1].cancel(false)
  expect(scheduler.isTerminated()).toBe(true)
})

test("a cancelled job leaves the queue at once, whatever the policy is set to", () => {
  const scheduler = new ScheduledThreadPoolExecutor(1)
  scheduler.setRemoveOnCancelPolicy(false)
  scheduler.schedule(String, 50).cancel(false)
  expect([scheduler.getRemoveOnCancelPolicy(), scheduler.getQueue().size()]).toEqual([true, 0])
})

test("shutdownNow returns and cancels the jobs that wait for their time", async () => {
  const scheduler = Executors.newScheduledThreadPool(1)
  scheduler.setContinueExistingPeriodicTasksAfterShutdownPolicy(true)
  const futures = [scheduler.schedule(String, 50), scheduler.scheduleAtFixedRate(String, 60, 10)]
  expect(scheduler.shutdownNow().map((each) => futures.indexOf(each as never))).toEqual([0, 1])
  await turn()
  expect([...statesOf(futures), scheduler.isTerminated(), vi.getTimerCount()]).toEqual([
    "CANCELLED",
    "CANCELLED",
    true,
    0,
  ])
})

test("a scheduled FutureTask is not left pending when its job is dropped", () => {
  const [scheduler, task] = [Executors.newScheduledThreadPool(1), new FutureTask(String)]
  scheduler.schedule(task, 50)
  scheduler.shutdownNow()
  expect(task.state()).toBe("CANCELLED")
})

test("scheduling after a shutdown goes to the rejection policy", () => {
  const scheduler = Executors.newScheduledThreadPool(1)
  scheduler.shutdown()
  expect(() => scheduler.schedule(String, 5)).toThrow(RejectedExecutionException)
  scheduler.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy())
  expect(scheduler.scheduleAtFixedRate(String, 5, 5).state()).toBe("CANCELLED")
})

test("shutting down a poller leaves alone the jobs that it handed to another pool", async () => {
  const [poller, workers, work] = [
    Executors.newScheduledThreadPool(1),
    Executors.newFixedThreadPool(1),
    job(),
  ]
  const submitted = []
  poller.scheduleAtFixedRate(() => void submitted.push(workers.submit(work.run)), 10, 10)
  await advance(30)
  poller.shutdown()
  work.finish()
  await workers.close()
  expect(statesOf(submitted)).toEqual(["SUCCESS", "SUCCESS", "SUCCESS"])
})

test("a runnable object can schedule itself again", async () => {
  const scheduler = Executors.newScheduledThreadPool(1)
  const poller = {
    runs: 0,
    run() {
      if (++this.runs < 3) scheduler.schedule(this, 10)
      return "dropped"
    },
  }
  const first = scheduler.schedule(poller, 10)
  await advance(50)
  expect([poller.runs, first.resultNow()]).toEqual([3, undefined])
})

class OwnSchedule extends ScheduledThreadPoolExecutor {
  schedule(task, delay, unit?) {
    return super.schedule(task, delay, unit) as any
  }
}

describe.for<any[]>([
  ["schedule", (scheduler, run) => scheduler.schedule({ run }, 0), undefined],
  ["a Tascalate pool", (_, run) => TaskExecutors.newFixedThreadPool(1).submit({ run }), undefined],
  ["Executors.callable", (scheduler, run) => scheduler.submit(Executors.callable(run, "given")), "given"],
  ["submit, under an override of schedule", (_, run) => new OwnSchedule(1).submit(run, "given"), "given"],
])("a runnable that is given to %s", ([, handIn, result]) => {
  test.for<any[]>([
    ["returns", (start) => () => void start()],
    ["is async", (start) => () => sleep(1).then(() => void start())],
    ["returns an Effect", (start) => () => Effect.sync(() => void start())],
  ])("and %s leaves its periodic job running", async ([, runnableOf]) => {
    const [scheduler, tick] = [Executors.newScheduledThreadPool(1), vi.fn()]
    const future = handIn(
      scheduler,
      runnableOf(() => scheduler.scheduleAtFixedRate(tick, 10, 10)),
    )
    await advance(35)
    expect([future.resultNow(), tick.mock.calls.length]).toEqual([result, 3])
    scheduler.shutdownNow()
  })
})
