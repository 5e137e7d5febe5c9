import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import { all, CancelledError, type Scope, sleep, spawn, TimeoutError } from "selvedge"
import { expect, test } from "vitest"
import { eventually, gate, onEachBroker, rejection } from "./support/brokers.ts"

const echo = (input: unknown) => input

onEachBroker((siteFor) => {
  test("a call gives the job's result, whether the job is plain, async or an Effect", async (context) => {
    const site = siteFor(context)
    await site.worker({ plain: () => 1, async: async () => 2, effect: () => Effect.succeed(3) })
    const cluster = await site.connect()
    expect(await Promise.all(["plain", "async", "effect"].map((name) => cluster.run(name)))).toEqual([
      1, 2, 3,
    ])
    await eventually(async () => expect(await site.tickets()).toBe(0))
  })

  test("a cancel ends only after the remote cleanup, leaves first, with one slot for the whole tree", async (context) => {
    const site = siteFor(context)
    const log: string[] = []
    const [leafRuns, leafCleans, leafMayEnd] = [gate(), gate(), gate()]
    const worker = await site.worker(
      {
        tree(depth: number, s: Scope) {
          s.defer((outcome) => log.push(`${depth} ${"reason" in outcome && String(outcome.reason)}`))
          if (depth > 0) return worker.run("tree", depth - 1)
          s.defer(() => (leafCleans.open(), leafMayEnd.opened))
          leafRuns.open()
          return sleep("1 hour")
        },
      },
      { concurrency: 1 },
    )
    const cluster = await site.connect()
    const task = spawn(() => cluster.run("tree", 3))
    await leafRuns.opened
    const cancelled = task.cancel("enough").then(() => log.push("caller"))
    await leafCleans.opened
    expect([task.state, log]).toEqual(["cancelling", []])
    leafMayEnd.open()
    await cancelled
    expect(log).toEqual(["0 enough", "1 enough", "2 enough", "3 enough", "caller"])
    expect(task.state).toBe("cancelled")
  })

  test("a signal and a timeout stop the job, and a cleanup that fails is not lost", async (context) => {
    const site = siteFor(context)
    const started = gate()
    await site.worker({
      hold(_: unknown, s: Scope) {
        s.defer(() => Promise.reject(new Error("cleanup")))
        started.open()
        return sleep("1 hour")
      },
    })
    const cluster = await site.connect()
    const controller = new AbortController()
    const call = rejection(cluster.run("hold", null, { signal: controller.signal }))
    await started.opened
    controller.abort()
    expect((await call).message).toBe("cleanup")
    expect(await rejection(cluster.run("hold", null, { timeout: 20 }))).toBeInstanceOf(TimeoutError)
    expect(await rejection(cluster.run("hold", null, { signal: controller.signal }))).toBeInstanceOf(
      CancelledError,
    )
  })

  test("a call that is cancelled in the queue needs no worker, leaves no ticket and never starts", async (context) => {
    const site = siteFor(context)
    const cluster = await site.connect()
    const task = spawn(() => all([1, 2, 3].map((n) => () => cluster.run("note", n))))
    await eventually(async () => expect(await site.tickets()).toBe(3))
    await task.cancel()
    await eventually(async () => expect(await site.tickets()).toBe(0))
    const seen: number[] = []
    await site.worker({ note: (n: number) => seen.push(n) })
    await cluster.run("note", 4)
    expect(seen).toEqual([4])
  })

  test("however a cancel races the start, no job runs twice or after its call has ended", async (context) => {
    const site = siteFor(context)
    const states = new Map<number, string[]>()
    const step = async (id: number, s: Scope) => {
      states.get(id)!.push("start")
      s.defer(() => sleep(1).then(() => states.get(id)!.push("cleanup")))
      await sleep(id % 3)
    }
    await Promise.all([site.worker({ step }), site.worker({ step })])
    const cluster = await site.connect()
    const delays = await fc.sample(fc.nat(300), { seed: 13, numRuns: 200 })
    await Promise.all(
      delays.map(async (delay, id) => {
        states.set(id, [])
        await cluster.run("step", id, id % 10 === 0 ? {} : { timeout: delay }).catch((error) => {
          expect(error).toBeInstanceOf(TimeoutError)
        })
        states.get(id)!.push("end")
      }),
    )
    await eventually(async () => expect(await site.tickets()).toBe(0))
    expect(new Set(Array.from(states.values(), String))).toEqual(new Set(["end", "start,cleanup,end"]))
  })

  test("no more jobs start than there are slots, also when parents take theirs back", async (context) => {
    const site = siteFor(context)
    const [resumed, mayEnd] = [gate(), gate()]
    const log: string[] = []
    const worker = await site.worker(
      {
        note: (text: string) => log.push(text),
        async parent() {
          await worker.run("note", "child")
          resumed.open()
          await mayEnd.opened
          log.push("parent")
        },
      },
      { concurrency: 1 },
    )
    const cluster = await site.connect()
    const parent = cluster.run("parent")
    await resumed.opened
    const next = cluster.run("note", "next")
    // The full worker holds one ticket, and has handed the call back under another.
    await eventually(async () => expect(await site.tickets()).toBe(2))
    mayEnd.open()
    await Promise.all([parent, next])
    expect(log).toEqual(["child", "parent", "next"])
  })

  test("values cross as by structured clone, as they were when the call was made", async (context) => {
    const site = siteFor(context)
    await site.worker({ echo, "a\0.*\ud800 é": echo })
    const cluster = await site.connect()
    const cycle: any = { date: new Date(5), big: 1n << 80n, zero: -0, text: "\0\ud800", pattern: /a/g }
    cycle.self = new Map([[cycle, new Set([new Float64Array([1.5]), Buffer.from("ab"), undefined])]])
    expect(await cluster.run("a\0.*\ud800 é", cycle)).toEqual(cycle)
    const bytes = new Uint8Array([1, 2, 3])
    const call = cluster.run("echo", bytes)
    bytes.fill(0)
    expect([...new Uint8Array(((await call) as Uint8Array).buffer)]).toEqual([1, 2, 3])
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
    })
    const values = await fc.sample(anything, { seed: 8, numRuns: 100 })
    expect(await Promise.all(values.map((value) => cluster.run("echo", value)))).toEqual(
      structuredClone(values),
    )
  })

  test("a call finds the worker that has its job, but never one of another cluster", async (context) => {
    const site = siteFor(context)
    await Promise.all([site.worker({ old: echo }), site.worker({ old: echo, new: echo })])
    await (await site.connect({ name: `${site.name} é:\0` })).work({ new: () => "stranger", other: echo })
    const cluster = await site.connect()
    const numbers = [...Array(10).keys()]
    expect(await Promise.all(numbers.map((n) => cluster.run("new", n)))).toEqual(numbers)
    await expect(cluster.run("other")).rejects.toThrow("no worker has a job of that name")
  })
})
