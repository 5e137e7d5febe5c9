import { getEventListeners } from "node:events"
import {
  abandonOnCancel,
  Channel,
  dump,
  map,
  Mutex,
  race,
  type Scope,
  scope,
  sleep,
  spawn,
  type Task,
  timeout,
} from "selvedge"
import { afterEach, describe, expect, test, vi } from "vitest"
import { asyncKind, forever, gate, kinds, settle, thrownBy } from "./support.ts"

// Each takes seconds, but a million tasks on a busy machine can take minutes.
vi.setConfig({ testTimeout: 600_000 })

afterEach(() => expect(dump()).toBe("root"))

async function heapUsed() {
  await settle()
  gc!()
  return process.memoryUsage().heapUsed
}

describe.each(kinds)("9. nothing piles up: $name work", (k) => {
  test.each(["succeeded", "failed", "cancelled"])(
    "a tree 100,000 deep ends as %s, from the bottom up",
    async (status) => {
      const [reached, last] = [gate(), gate()]
      const bottom =
        status === "cancelled"
          ? k.never
          : k.steps(k.block(last.promise), status === "failed" ? k.fail("no") : k.value(1))
      const cleaned: number[] = []
      const level = (depth: number) =>
        k.act((s) => {
          s.defer(() => cleaned.push(depth))
          if (depth > 0) spawn(level(depth - 1))
          else reached.open(void spawn(bottom))
        })
      const top = spawn(level(99_999))
      await reached.promise
      if (status === "cancelled") top.cancel()
      last.open()
      expect((await top.outcome()).status).toBe(status)
      expect([cleaned.length, cleaned.every((depth, index) => depth === index)]).toEqual([100_000, true])
    },
  )

  // Effect work costs two fibers a task, so a million of it would take gigabytes.
  const width = k === asyncKind ? 1_000_000 : 100_000

  test.each(["succeeded", "cancelled"])(
    `a tree ${width.toLocaleString("en")} wide ends as %s`,
    async (status) => {
      const go = gate()
      let stopped = 0
      const child = k.ensuring(
        status === "cancelled" ? k.never : k.block(go.promise),
        k.act(() => stopped++),
      )
      const top = spawn((s) => {
        for (let count = 0; count < width; count++) s.spawn(child)
      })
      if (status === "cancelled") top.cancel()
      go.open()
      expect([(await top.outcome()).status, stopped]).toEqual([status, width])
    },
  )

  test("the heap is flat over 200,000 short tasks under one scope and one outside signal", async () => {
    const { signal } = new AbortController()
    const short = k.steps(k.cleanup(k.value(0)), k.value(1))
    const growth = await scope(
      async (s) => {
        let early = 0
        for (let count = 0; count < 200_000; count++) {
          if (count === 20_000) early = await heapUsed()
          if (count % 10 === 0) await s.spawn(k.never, { signal: s.signal }).cancel()
          else await s.spawn(short, { signal, timeout: "12 hours" })
        }
        return (await heapUsed()) - early
      },
      { signal },
    )
    // One retained pointer a task would be 1.4 MB.
    expect(growth).toBeLessThan(1_000_000)
    expect(getEventListeners(signal, "abort")).toEqual([])
  })
})

describe("a chain of 100,000 tasks, each awaiting the next", () => {
  test.each([scope, spawn])("through %o, finishes and cancels", async (start) => {
    const nest = (depth: number, bottom: () => unknown): PromiseLike<number> =>
      start(async () => (depth === 0 ? (await bottom(), 0) : 1 + (await nest(depth - 1, bottom))))
    expect(await nest(100_000, () => {})).toBe(100_000)

    const reached = gate()
    const top = spawn(() => nest(100_000, () => (reached.open(), forever())))
    await reached.promise
    expect(dump().split("\n")).toHaveLength(100_003)
    await top.cancel()
    expect(top.state).toBe("cancelled")
  })
})

test("100,000 tasks that cancel each other through their signals", async () => {
  const tasks: Task<void>[] = []
  let signal: AbortSignal | undefined
  for (let count = 0; count < 100_000; count++)
    tasks.push(spawn((s) => ((signal = s.signal), forever()), { signal }))
  tasks[0]!.cancel()
  await Promise.all(tasks.map((task) => task.outcome()))
  expect(tasks.every((task) => task.state === "cancelled")).toBe(true)
})

test("100,000 synchronous jobs pass through one lock, and through map", async () => {
  const mutex = new Mutex()
  const items = [...Array(100_000).keys()]
  mutex.run(settle)
  expect(await Promise.all(items.map((item) => mutex.run(() => item)))).toEqual(items)
  expect(await map(items, (item) => item, { concurrency: 2 })).toEqual(items)
})

test("racing 10,000 large values against things that stay pending keeps none of them", async () => {
  const never = new Promise(() => {})
  const channel = new Channel()
  await using pending = spawn(forever)
  const rivals = [() => pending, () => abandonOnCancel(never), () => channel.receive()]
  const growth = await scope(async () => {
    let early = 0
    for (let count = 0; count < 11_000; count++) {
      if (count === 1_000) early = await heapUsed()
      await race([...rivals, async () => Array(1000).fill(count)])
    }
    return (await heapUsed()) - early
  })
  expect(growth).toBeLessThan(1_000_000)
})

test("a finished task keeps neither its work nor its cleanups, and a finished scope not its value", async () => {
  const references: WeakRef<object>[] = []
  const tracked = <A extends object>(value: A) => (references.push(new WeakRef(value)), value)
  let kept!: Scope
  const task = spawn(
    tracked(async (s) => s.defer(tracked(() => {}))),
    { onDiscard: tracked(() => {}) },
  )
  await task
  await timeout(60_000, async (s) => ((kept = s), tracked({})))
  await thrownBy(scope(async () => Promise.reject(tracked({}))))
  await sleep(0)
  await heapUsed()
  expect(references.map((reference) => reference.deref())).toEqual(Array(5).fill(undefined))
  expect([task.state, kept.signal.aborted]).toEqual(["succeeded", false])
})
