// Cancels and memory in chains that are long enough to be pinned or folded.
import { currentScope, scope } from "selvedge"
import { CompletableFuture, Promises } from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { job, jobs, rejection, statesOf, turn } from "./support/gates.ts"
import { collectWarnings, heapUsed } from "./support/process.ts"

const { supplyAsync, completedFuture, allOf } = CompletableFuture
collectWarnings()

describe.for<any[]>([
  ["joins", (stage) => stage.thenCombine(completedFuture(0), String)],
  ["allOf", (stage) => allOf(completedFuture(0), stage)],
  ["forks", (stage) => (stage.thenApply(String).thenApply(String), stage.thenApply(String))],
])("after a chain of finished %s", ([, extend]) => {
  test.for([127, 128, 129, 256, 20_000])(
    "%i long, cancelTree reaches a child from any stage",
    async (length) => {
      const stages = [completedFuture(0)]
      while (stages.length <= length) stages.push(extend(stages.at(-1)))
      for (const from of [length, length - 1, length >> 1, 1, 0]) {
        const work = job()
        const child = stages.at(-1).thenRunAsync(work.run)
        expect(stages[from].cancelTree(true)).toBe(true)
        await child.terminated()
        expect(work.state).toBe("interrupted")
      }
    },
  )
})

/** The ways in which a compose function can give the next round. */
const FORMS: any[][] = [
  ["a future", (next) => () => next()],
  ["from an async function", (next) => async () => next()],
  ["after an await", (next) => async () => (await Promise.resolve(), next())],
  ["in a promise", (next) => () => Promise.resolve().then(next)],
  ["in a resolved promise", (next) => () => Promise.resolve(next())],
]

describe.for(FORMS)("a compose loop that returns %s", ([, form]) => {
  function nest(depth, innermost) {
    const sources = []
    const round = () => {
      sources.push(completedFuture(0))
      return sources.at(-1).thenCompose(form(sources.length < depth ? round : innermost))
    }
    return { top: round(), sources }
  }

  test.for([65, 66, 1000])("is stopped by cancelTree on any source, %i deep", async (depth) => {
    for (const from of [depth - 1, depth - 2, depth >> 1, 0]) {
      const work = job()
      const { top, sources } = nest(depth, () => supplyAsync(work.run))
      while (work.state === "unstarted") await turn()
      await turn()
      expect(sources[from].cancelTree(true)).toBe(true)
      await turn()
      expect([work.state, top.isCompletedExceptionally()]).toEqual(["interrupted", true])
    }
  })

  test("is stopped from the top, and passes a value or an error out", async () => {
    const [work, boom] = [jobs(3), new Error("boom")]
    const tops = work.map(({ run }) => nest(500, () => supplyAsync(run)).top)
    while (statesOf(work).includes("unstarted")) await turn()
    tops[0].cancel(true)
    work[1].finish("bottom")
    work[2].fail(boom)
    expect([await tops[1], await rejection(tops[2]), work[0].state]).toEqual(["bottom", boom, "interrupted"])
  })

  test.for<any[]>([
    ["at the root", (run) => run()],
    ["in a scope", scope],
  ])("keeps under 600 B a round %s", async ([, within]) => {
    const heap = []
    const loop = (round) => {
      if (round === 2000 || round === 12_000) heap.push(heapUsed())
      if (round === 12_000) return completedFuture("end")
      return supplyAsync(async () => round).thenCompose(form(() => loop(round + 1)))
    }
    expect(await within(() => loop(0))).toBe("end")
    expect((heap[1] - heap[0]) / 10_000).toBeLessThan(600)
  })
})

test("a compose loop whose rounds join several stages of one chain is stopped from any of them", async () => {
  const chain = [completedFuture(0)]
  while (chain.length < 3) chain.push(chain.at(-1).thenApply(Number))
  for (const stage of chain) {
    const work = job()
    const loop = (left) => allOf(chain).thenCompose(() => (left > 0 ? loop(left - 1) : supplyAsync(work.run)))
    const top = loop(300)
    await turn()
    expect(stage.cancelTree(true)).toBe(true)
    await turn()
    expect([top.state(), work.state]).toEqual(["CANCELLED", "interrupted"])
  }
})

test.for([10, 64, 65, 100])(
  "round %i of a compose loop is not needed once the round around it has been completed by hand",
  async (depth) => {
    const [work, rounds] = [job(), []]
    const loop = (round) =>
      (rounds[round] = completedFuture(0).thenComposeAsync(() =>
        round < 150 ? loop(round + 1) : supplyAsync(work.run),
      ))
    loop(0)
    await turn()
    rounds[depth - 1].complete(0)
    rounds[depth].thenApply(String, true).cancel(true)
    await turn()
    expect([rounds[depth].state(), work.state]).toEqual(["CANCELLED", "interrupted"])
  },
)

test("each round of a deep async compose keeps its cleanup and its finally until the next has ended", async () => {
  const ended = []
  const loop = (round) =>
    completedFuture(0).thenCompose(async () => {
      if (round === 200) return "end"
      if (round % 2 === 0) {
        currentScope().defer(() => void ended.push(round))
        return loop(round + 1)
      }
      try {
        return await loop(round + 1)
      } finally {
        ended.push(round)
      }
    })
  expect(await loop(0)).toBe("end")
  expect(ended).toEqual(Array.from({ length: 200 }, (_, index) => 199 - index))
})

test.for([
  { kept: "only its newest stage is", bytes: 8 },
  { kept: "its head is", bytes: 200 },
])("an endless chain of joins grows by under $bytes B a join while $kept kept", ({ kept, bytes }) => {
  const heap = []
  let tail = completedFuture(0)
  const head = kept === "its head is" ? tail : undefined
  for (let round = 0; round <= 60_000; round++) {
    tail = tail.thenCombine(completedFuture(1), (a, b) => a + b)
    if (round === 10_000 || round === 60_000) heap.push(heapUsed())
  }
  expect((heap[1] - heap[0]) / 50_000).toBeLessThan(bytes)
  expect((head ?? tail).cancelTree(true)).toBe(false)
})

describe.for<any[]>([
  ["Promises.all", (stages) => Promises.all(stages)],
  ["Promises.any", (stages) => Promises.any(stages)],
  ["Promises.atLeast", (stages) => Promises.atLeast(2, stages)],
  ["allOf", (stages) => allOf(stages).dependent("ALL")],
  ["thenCombine", ([a, b, c]) => a.thenCombine(b, String, true).thenCombine(c, String, true)],
  ["applyToEither", ([a, b, c]) => a.applyToEither(b.applyToEither(c, String, true), String, true)],
])("a cancel of %s over stages that derive from each other", ([, join]) => {
  test.for(["012", "021", "102", "120", "201", "210"])("stops them all in the order %s", async (order) => {
    const work = job()
    const stages = [supplyAsync(work.run)]
    while (stages.length < 3) stages.push(stages.at(-1).thenRunAsync(String))
    join(order.split("").map((index) => stages[index])).cancel(true)
    await turn()
    expect([work.state, ...statesOf(stages)]).toEqual(["interrupted", "CANCELLED", "CANCELLED", "CANCELLED"])
  })
})

test("then can be assigned on a future that a deep compose function made", async () => {
  const loop = (round) =>
    completedFuture(0).thenCompose(async () => {
      if (round < 100) return loop(round + 1)
      const stage = completedFuture(0).thenApply(String)
      Object.assign(stage, { then: (resolve) => resolve("replaced") })
      return stage
    })
  expect(await loop(0)).toBe("replaced")
})
