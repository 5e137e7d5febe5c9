import { readFileSync } from "node:fs"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Semaphore from "effect/Semaphore"
import PQueue from "p-queue"
import { retry, sleep, spawn, timeout } from "selvedge"
import { explore, type RaceError, simulate } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { caught, raceErrorOf } from "./support.ts"

const lineOf = (text: string) =>
  readFileSync(import.meta.filename, "utf8")
    .split("\n")
    .findIndex((line) => line.endsWith(`// ${text}`)) + 1

const checkoutError = () =>
  caught(async (sim) => {
    let held = false
    const task = spawn(async function checkout() {
      await sleep(250) // first sleep
      held = true
      await sleep(10)
      held = false
    })
    sim.anytime(() => task.cancel(), "client leaves") // cancel
    await task.outcome()
    if (held) throw new Error("still held")
  })

test("the message has a column for each task, the time, source lines and the cancel", async () => {
  const { message } = await checkoutError()
  const rows = message.split("\n").filter((line) => line.includes("│"))
  const cells = rows.map((row) => row.split("│").map((cell) => cell.trim()))
  expect(cells[0]).toEqual(["step", "time", "scenario", "checkout", "(outside)", "source"])
  expect(cells).toContainEqual([
    "",
    "",
    "",
    "waits for sleep(250)",
    "",
    `report.test.ts:${lineOf("first sleep")}`,
  ])
  expect(cells).toContainEqual([
    "2",
    "250 ms",
    "",
    "",
    '* action "client leaves" lands',
    `report.test.ts:${lineOf("cancel")}`,
  ])
  expect(cells.find((row) => row[3]!.startsWith("CANCELLED"))).toBeDefined()
  expect(new Set(rows.map((row) => row.lastIndexOf("│"))).size).toBe(1)
  expect(message).toContain("It takes 1 departure from natural order")
})

test("the trace is plain data", async () => {
  const { trace } = await checkoutError()
  expect(structuredClone(trace)).toContainEqual({
    step: 2,
    time: 250,
    task: "checkout",
    kind: "cancel",
    text: "CANCELLED while it waits for sleep(10)",
    location: expect.stringMatching(new RegExp(`report.test.ts:${lineOf("cancel")}$`)),
    departure: false,
  })
})

test("the page has a lane for each task, and loads nothing", async () => {
  const error = await checkoutError()
  const html = error.toHtml()
  const headings = [...html.matchAll(/<th scope="col">(.*?)</g)].map(([, name]) => name)
  expect(headings).toEqual(["step", "time", "scenario", "checkout", "(outside)", "source"])
  expect(html).toContain(error.token)
  expect(html).not.toMatch(/<script|<link|src=|href=|url\(|@import/)
})

test("names stay text in the page and in the table", async () => {
  const name = `</td><img src=x onerror="alert('x')">&amp;\n\u001b[2J`
  const error = await caught(async (sim) => {
    sim.anytime(() => {}, name)
    await spawn(() => sim.io(name).then(() => Promise.reject(new Error(sim.choose([name])))), { name })
  })
  const html = error.toHtml()
  expect(html).not.toMatch(/<img|onerror="|&amp;/)
  expect(html).toContain(
    '<th scope="col">&#60;/td&#62;&#60;img src=x onerror=&#34;alert(&#39;x&#39;)&#34;&#62;&#38;amp;',
  )
  expect(error.message.slice(error.message.indexOf("natural order"))).not.toContain("\u001b")
})

test("a run with many tasks and steps still gives a message and a page of bounded size", async () => {
  const error = await caught(async () => {
    await Promise.all(Array.from({ length: 2000 }, (_, index) => spawn(() => sleep(index))))
    throw new Error("at last")
  })
  expect(error.message).toContain("(other tasks)")
  expect(error.message).toContain("fails: Error: at")
  expect(error.message.length).toBeLessThan(30_000)
  expect(error.toHtml()).toMatch(/[\d,]+ events left out/)
  expect(error.toHtml().length).toBeLessThan(1_000_000)
})

test("a narrow column keeps a long word whole, unless it is endless", async () => {
  const error = await caught(async (sim) => {
    const labels = ["PartitionedSemaphore.take", "b", "c", "d", "x".repeat(100)]
    await Promise.all(labels.map((label) => spawn(() => sim.io(label))))
    throw new Error("at last")
  })
  expect(error.message).toContain('"PartitionedSemaphore.take"')
  expect(error.message).not.toContain("x".repeat(41))
})

const at = (text: string) => `at \\S*report.test.ts:${lineOf(text)}\\b`
const lanesOf = ({ trace }: RaceError) => [...new Set(trace.map(({ task }) => task))]

describe("a deadlock names", () => {
  test.each([explore, simulate])(
    "the line in a package that made the promise, and its caller",
    async (start) => {
      const queue = () => new PQueue({ autoStart: false })
      const stuck = async () => await queue().add(() => 1) // add
      const { message } = await raceErrorOf(start(stuck))
      expect(message).toMatch(
        new RegExp(
          `a promise made at node_modules/p-queue/dist/index.js:\\d+, called from \\S*report.test.ts:${lineOf("add")}\\b`,
        ),
      )
    },
  )

  test("the promise that is awaited, through async functions and other tasks, and no other", async () => {
    const { message } = await caught(async () => {
      void new Promise(() => {}) // unused
      const gate = new Promise(() => {}) // gate
      const pass = async () => await gate.then(() => 1)
      await spawn(() => timeout(Infinity, () => pass()))
    })
    expect(message).toMatch(new RegExp(`a promise made ${at("gate")}`))
    expect(message).not.toMatch(new RegExp(at("unused")))
  })

  test("the await of a promise from before the run, and a promise under an Effect", async () => {
    const early = new Promise(() => {})
    const outer = await caught(async () => await Promise.resolve(early)) // early
    expect(outer.message).toMatch(new RegExp(`made outside the run, and awaited ${at("early")}`))
    const inner = await caught(() => Effect.promise(() => new Promise(() => {}))) // wrapped
    expect(inner.message).toMatch(new RegExp(`a promise made ${at("wrapped")}`))
  })

  test("what each fiber waits for, and where", async () => {
    const error = await caught(() =>
      Effect.gen(function* () {
        const lock = yield* Semaphore.make(0)
        const done = yield* Deferred.make()
        const taker = yield* Effect.forkChild(lock.take(1)) // fork
        yield* Effect.forkChild(
          Effect.gen(function* () {
            yield* Deferred.await(done) // deferred
          }),
        )
        yield* Effect.sleep(1)
        yield* Fiber.join(taker) // join
      }),
    )
    expect(error.message).toMatch(new RegExp(`scenario waits for fiber 1 in its Effect ${at("join")}`))
    expect(error.message).toMatch(new RegExp(`fiber 1 waits for a Semaphore ${at("fork")}`))
    expect(error.message).toMatch(new RegExp(`fiber 2 waits for a Deferred ${at("deferred")}`))
    expect(lanesOf(error)).toEqual(["scenario", "fiber 1", "fiber 2"])
  })
})

describe("lanes follow what a task is", () => {
  test("a task keeps its lane under any name", async () => {
    const error = await caught(async () => {
      await spawn(() => sleep(1), { name: "cleanup" })
      await spawn(async function retry() {})
      await spawn(() => sleep(1), { name: "fiber 1" })
      throw new Error("at last")
    })
    expect(lanesOf(error)).toEqual(["scenario", "cleanup", "retry", "fiber 1"])
  })

  test("an Effect task, its finalizers and the library's calls add none", async () => {
    const error = await caught(async (_sim, scope) => {
      scope.defer(function release() {})
      await spawn(
        Effect.acquireRelease(Effect.sleep(1), () => Effect.sleep(1)),
        { name: "worker" },
      )
      await retry(() => timeout(5, () => sleep(1)))
      throw new Error("at last")
    })
    expect(lanesOf(error)).toEqual(["scenario", "worker"])
  })
})
