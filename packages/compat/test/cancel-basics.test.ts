import { sleep } from "selvedge"
import {
  CancellationException,
  CompletableFuture,
  CompletionException,
  Executors,
  PromiseOrigin,
} from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { gate, job, jobs, microtasks, rejection, statesOf, turn } from "./support/gates.ts"
import { TWO_INPUTS } from "./support/two-inputs.ts"

const { supplyAsync, completedFuture } = CompletableFuture

test.for(["thenApply", "thenApplyAsync"])(
  "one transition decides what %s sees of a cancel",
  async (method) => {
    const answers = new Set()
    for (let steps = 0; steps < 40; steps++) {
      let secondRan = false
      const first = supplyAsync(async (s) => {
        try {
          await s.spawn(() => microtasks(5))
        } catch {}
        return "one"
      })
      const second = first[method](() => ((secondRan = true), "two"))
      await microtasks(steps)
      const cancelled = first.cancel(true)
      answers.add(cancelled)
      await first.terminated()
      await turn()
      expect(secondRan).toBe(!cancelled)
      if (cancelled) {
        const error = await rejection(second.join())
        expect(error).toBeInstanceOf(CompletionException)
        expect(error.cause).toBeInstanceOf(CancellationException)
        expect(statesOf([first, second])).toEqual(["CANCELLED", "FAILED"])
      } else expect([await first, await second]).toEqual(["one", "two"])
    }
    expect(answers).toEqual(new Set([true, false]))
  },
)

test("cancel on a finished stage touches nothing, and cancelTree interrupts what follows it", async () => {
  const work = job()
  const first = supplyAsync(() => "one")
  const second = first.thenApplyAsync(work.run)
  await turn()
  expect(first.cancel(true)).toBe(false)
  await turn()
  expect(work.state).toBe("running")

  expect(first.cancelTree(true)).toBe(true)
  await second.terminated()
  expect([work.state, second.state(), first.resultNow()]).toEqual(["interrupted", "CANCELLED", "one"])
  expect(first.cancelTree(true)).toBe(false)
})

test.for([
  { running: "first", expected: ["interrupted", "unstarted"] },
  { running: "second", expected: ["finished", "interrupted"] },
])("cancelling the tail of an enlisted chain while the $running runs", async ({ running, expected }) => {
  const work = jobs(2)
  const tail = supplyAsync(work[0].run).dependent().thenApplyAsync(work[1].run, true)
  if (running === "second") work[0].finish()
  await turn()
  expect(tail.cancel(true)).toBe(true)
  await turn()
  expect(statesOf(work)).toEqual(expected)
})

describe.for(["thenCompose", "thenComposeAsync"])("%s never loses its inner future", (compose) => {
  test("cancelled before the function", async () => {
    const [inner, source] = [job(), new CompletableFuture()]
    source[compose](() => supplyAsync(inner.run)).cancel(true)
    source.complete(1)
    await turn()
    expect(inner.state).toBe("unstarted")
  })

  test.for([
    { when: "before", expected: "unstarted" },
    { when: "after", expected: "interrupted" },
  ])("cancelled by the function itself, $when it starts the inner future", async ({ when, expected }) => {
    const [inner, source] = [job(), new CompletableFuture()]
    const composed = source[compose](() => {
      if (when === "before") composed.cancel(true)
      const future = supplyAsync(inner.run)
      composed.cancel(true)
      return future
    })
    source.complete(1)
    await turn()
    expect([inner.state, composed.state()]).toEqual([expected, "CANCELLED"])
  })

  test("cancelled just after the function", async () => {
    const inner = job()
    completedFuture(1)
      [compose](() => supplyAsync(inner.run))
      .cancel(true)
    await turn()
    expect(inner.state).toBe("interrupted")
  })

  test("cancelled at each step of an async function", async () => {
    const seen = new Set()
    for (let steps = 0; steps < 20; steps++) {
      const inner = job()
      const composed = completedFuture(1)[compose](async () => {
        await microtasks(4)
        return supplyAsync(inner.run)
      })
      await microtasks(steps)
      expect(composed.cancel(true)).toBe(true)
      await composed.terminated()
      await turn()
      seen.add(inner.state)
    }
    expect(seen).toEqual(new Set(["unstarted", "interrupted"]))
  })
})

describe.for(TWO_INPUTS.flatMap((name) => [name, `${name}Async`]))("a cancel of %s", (method) => {
  test.for([
    [undefined, "running", "running"],
    ["NONE", "running", "running"],
    ["THIS_ONLY", "interrupted", "running"],
    ["PARAM_ONLY", "running", "interrupted"],
    ["ALL", "interrupted", "interrupted"],
  ])("under %s leaves its source %s and the other stage %s", async ([origin, ...expected]) => {
    const work = jobs(2)
    const trailing = origin === undefined ? [] : [PromiseOrigin[origin]]
    supplyAsync(work[0].run)
      .dependent()
      [method](supplyAsync(work[1].run), () => {}, ...trailing)
      .cancel(true)
    await turn()
    expect(statesOf(work)).toEqual(expected)
  })
})

test("a shared origin stops only when the last stage that needs it is cancelled", async () => {
  const work = job()
  const origin = supplyAsync(work.run).dependent()
  const [left, right] = [origin.thenApply(String, true), origin.thenApply(String, true)]
  left.cancel(true)
  await turn()
  expect([work.state, right.state()]).toEqual(["running", "RUNNING"])
  right.cancel(true)
  await turn()
  expect([work.state, origin.state()]).toEqual(["interrupted", "CANCELLED"])
})

test("cancel(false) travels up an enlisted chain without disturbing the running function", async () => {
  const [reached, release] = [gate(), gate()]
  const waiting = jobs(2)
  let finishedWith
  const done = supplyAsync(() => 1, Executors.newFixedThreadPool(4)).dependent(PromiseOrigin.ALL)
  const running = done.thenApplyAsync(async () => {
    reached.open()
    await release.promise
    await sleep(0)
    finishedWith = "no interrupt"
  })
  const third = running.thenApplyAsync(waiting[0].run)
  const tail = third.thenApplyAsync(waiting[1].run)
  await reached.promise
  expect(tail.cancel(false)).toBe(true)
  expect(statesOf([done, running, third, tail])).toEqual(["SUCCESS", "CANCELLED", "CANCELLED", "CANCELLED"])
  release.open()
  await running.terminated()
  expect(finishedWith).toBe("no interrupt")
  expect(statesOf(waiting)).toEqual(["unstarted", "unstarted"])
})
