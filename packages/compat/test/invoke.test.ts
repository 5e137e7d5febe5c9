import { spawn, suppressedErrors } from "selvedge"
import {
  ExecutionException,
  Executors,
  InterruptedException,
  RejectedExecutionException,
  ThreadPoolExecutor,
  TimeoutException,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { jobs, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const boom = new Error("boom")
collectWarnings()
useFakeTime()

const runsOf = (work) => work.map((each) => each.run)

describe("invokeAll and invokeAny", () => {
  test("a timed invokeAll gives one value and three cancelled futures, and never starts the queued one", async () => {
    const [pool, endless] = [Executors.newFixedThreadPool(2), jobs(3)]
    const result = watch(pool.invokeAll([async () => "quick", ...runsOf(endless)], 1, TimeUnit.SECONDS))
    await advance(1000)
    expect(statesOf(result.value)).toEqual(["SUCCESS", "CANCELLED", "CANCELLED", "CANCELLED"])
    expect([result.value[0].resultNow(), ...statesOf(endless)]).toEqual([
      "quick",
      "interrupted",
      "interrupted",
      "unstarted",
    ])
  })

  test("invokeAll waits for every task, failed ones too, and takes any iterable", async () => {
    const pool = Executors.newSingleThreadExecutor()
    const futures = await pool.invokeAll(new Set([throwing(boom), { call: async () => 2 }]))
    expect([futures[0].exceptionNow(), futures[1].resultNow(), await pool.invokeAll([])]).toEqual([
      boom,
      2,
      [],
    ])
  })

  test("invokeAny gives the first value, past a failure, and cancels the rest", async () => {
    const work = jobs(5)
    const result = Executors.newFixedThreadPool(2).invokeAny(runsOf(work))
    work[0].fail(boom)
    work[2].finish("third")
    expect(await result).toBe("third")
    await turn()
    expect(statesOf(work)).toEqual(["finished", "interrupted", "finished", "unstarted", "unstarted"])
  })

  test("invokeAny loses no error when all fail", async () => {
    const last = new Error("last")
    const error = await rejection(
      Executors.newSingleThreadExecutor().invokeAny([throwing(boom), throwing(last)]),
    )
    expect([error.constructor, error.cause, suppressedErrors(error)]).toEqual([
      ExecutionException,
      last,
      [boom],
    ])
  })

  test("invokeAny cancels its tasks when its time is up", async () => {
    const work = jobs(2)
    const result = watch(Executors.newSingleThreadExecutor().invokeAny(runsOf(work), 50))
    await advance(50)
    expect([result.error, ...statesOf(work)]).toEqual([
      expect.any(TimeoutException),
      "interrupted",
      "unstarted",
    ])
  })

  test.for(["invokeAll", "invokeAny"])(
    "%s is interruptible, and cancels its tasks if one is rejected",
    async (method) => {
      const [work, more] = [jobs(2), jobs(2)]
      let thrown
      await spawn(
        async () => (thrown = await rejection(Executors.newSingleThreadExecutor()[method](runsOf(work)))),
      ).cancel()
      expect([thrown, ...statesOf(work)]).toEqual([
        expect.any(InterruptedException),
        "interrupted",
        "unstarted",
      ])
      expect(await rejection(new ThreadPoolExecutor(1, 1, 0, 0)[method](runsOf(more)))).toBeInstanceOf(
        RejectedExecutionException,
      )
      await turn()
      expect(statesOf(more)).toEqual(["interrupted", "unstarted"])
    },
  )
})
