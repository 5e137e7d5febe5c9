import { AsyncLocalStorage } from "node:async_hooks"
import { CancelledError, dump, type Scope, scope, sleep, spawn } from "selvedge"
import { type Cluster, connect, WorkerLostError } from "selvedge/cluster"
import { ExecutionException, RejectedExecutionException } from "selvedge/compat"
import { expect, expectTypeOf, test } from "vitest"
import { eventually, gate, onEachBroker, rejection } from "./support/brokers.ts"

const echo = (input: unknown) => input

function holding() {
  const started = gate()
  const outcomes: string[] = []
  const hold = (_: unknown, s: Scope) => {
    s.defer(({ status }) => sleep(1).then(() => outcomes.push(status)))
    started.open()
    return sleep("1 hour")
  }
  return { hold, started: started.opened, outcomes }
}

onEachBroker((siteFor) => {
  test("submit, invokeAll and invokeAny give futures, and a scope waits for those that are cancelled", async (context) => {
    const site = siteFor(context)
    const { hold, started, outcomes } = holding()
    await site.worker({ echo, hold, fail: () => Promise.reject(new Error("no")), second: () => started })
    const cluster = await site.connect()
    expect(await cluster.submit("echo", 1).get()).toBe(1)
    await expect(cluster.submit("fail").get()).rejects.toBeInstanceOf(ExecutionException)
    const futures = await cluster.invokeAll([
      ["echo", 2],
      ["echo", 3],
    ])
    expect(futures.map((future) => future.resultNow())).toEqual([2, 3])
    await scope(() => cluster.invokeAny([["hold"], ["second"]]))
    expect(outcomes).toEqual(["cancelled"])
  })

  test("cancel(true) on a future interrupts the remote job", async (context) => {
    const site = siteFor(context)
    const { hold, started, outcomes } = holding()
    await site.worker({ hold })
    const cluster = await site.connect()
    await scope(async () => {
      const future = cluster.submit("hold")
      await started
      expect(dump()).toContain("remote hold")
      expect(future.cancel(true)).toBe(true)
    })
    expect(outcomes).toEqual(["cancelled"])
  })

  test.for<[string, (cluster: Cluster) => unknown]>([
    ["submit", (cluster) => void cluster.submit("hold")],
    ["invokeAll", (cluster) => cluster.invokeAll([["hold"]])],
    ["invokeAny", (cluster) => cluster.invokeAny([["hold"]])],
  ])("a cancel of the task that called %s waits for the remote cleanup", async ([, call], context) => {
    const site = siteFor(context)
    const { hold, started, outcomes } = holding()
    await site.worker({ hold })
    const cluster = await site.connect()
    const task = spawn(() => call(cluster))
    await started
    await task.cancel()
    expect(outcomes).toEqual(["cancelled"])
  })

  test("close lets its calls end, even those that only its own worker can run, and then refuses more", async (context) => {
    const site = siteFor(context)
    const jobs = {
      count: async (n: number) => (n === 0 ? 0 : 1 + ((await cluster.run("count", n - 1)) as number)),
    }
    const cluster = await site.worker(jobs, { concurrency: 1 })
    const calls = [cluster.run("count", 2), cluster.submit("count", 3), cluster.run("count", 0)]
    const closed = cluster.close()
    expect([cluster.isShutdown(), cluster.isTerminated()]).toEqual([true, false])
    expect(() => cluster.submit("count", 1)).toThrow(RejectedExecutionException)
    await expect(cluster.run("count", 1)).rejects.toThrow(RejectedExecutionException)
    await expect(cluster.work(jobs)).rejects.toThrow(RejectedExecutionException)
    await closed
    expect([await Promise.all(calls), cluster.isTerminated(), await site.tickets()]).toEqual([
      [2, 3, 0],
      true,
      0,
    ])
  })

  test("shutdownNow cancels running calls and returns the queued futures", async (context) => {
    const site = siteFor(context)
    const { hold, started, outcomes } = holding()
    await site.worker({ hold }, { concurrency: 1 })
    const cluster = await site.connect()
    const running = rejection(cluster.run("hold"))
    await started
    const queued = cluster.submit("hold")
    cluster.shutdown()
    expect(await cluster.awaitTermination(1)).toBe(false)
    expect(cluster.shutdownNow().map((future) => future === queued)).toEqual([true])
    expect(await cluster.awaitTermination()).toBe(true)
    expect([outcomes, queued.isCancelled()]).toEqual([["cancelled"], true])
    expect(await running).toBeInstanceOf(CancelledError)
  })

  test("a cancel of close cancels the calls that it waits for", async (context) => {
    const site = siteFor(context)
    const { hold, started, outcomes } = holding()
    await site.worker({ hold })
    const cluster = await site.connect()
    const running = rejection(cluster.run("hold"))
    await started
    await spawn(() => cluster.close()).cancel()
    expect([outcomes, cluster.isTerminated()]).toEqual([["cancelled"], true])
    expect(await running).toBeInstanceOf(CancelledError)
  })

  test("a worker whose task is cancelled takes no more, and its jobs finish in that task's context", async (context) => {
    const site = siteFor(context)
    const [cluster, worker] = [await site.connect(), await site.connect()]
    const [started, mayEnd] = [gate(), gate()]
    const store = new AsyncLocalStorage<string>()
    const jobs = {
      echo,
      async slow() {
        started.open()
        await mayEnd.opened
        return worker.run("echo", store.getStore())
      },
    }
    const owner = store.run("owner", () => spawn(() => worker.work(jobs, { drain: "1 hour" })))
    const slow = cluster.run("slow")
    await started.opened
    const drained = owner.cancel()
    const next = cluster.run("echo", 1)
    mayEnd.open()
    await drained
    expect(await slow).toBe("owner")
    await site.worker({ echo: () => "the next worker" })
    expect(await next).toBe("the next worker")
  })

  test("a job that outlasts the drain is cancelled, and attempts runs it again elsewhere", async (context) => {
    const site = siteFor(context)
    const [once, twice] = [holding(), holding()]
    const worker = await site.worker({ once: once.hold, twice: twice.hold }, { drain: 10 })
    const cluster = await site.connect()
    const calls = [rejection(cluster.run("once")), cluster.run("twice", null, { attempts: 2 })] as const
    await Promise.all([once.started, twice.started])
    await worker.close()
    expect([once.outcomes, twice.outcomes]).toEqual([["cancelled"], ["cancelled"]])
    await site.worker({ twice: () => "again" })
    expect(await Promise.all(calls)).toEqual([expect.any(WorkerLostError), "again"])
  })

  test("a child's WorkerLostError reaches the caller, and does not run the parent again", async (context) => {
    const site = siteFor(context)
    let runs = 0
    await site.worker({ parent: () => Promise.reject(new WorkerLostError(`child ${++runs}`)) })
    const error = await rejection((await site.connect()).run("parent", null, { attempts: 3 }))
    expect([error instanceof WorkerLostError, error.job]).toEqual([true, "child 1"])
  })

  test("a job can close its own cluster", async (context) => {
    const site = siteFor(context)
    const worker = await site.worker({ quit: () => worker.close().then(() => "bye") })
    expect(await (await site.connect()).run("quit")).toBe("bye")
    await eventually(() => expect(worker.isTerminated()).toBe(true))
  })

  test("bad arguments are named, and leave the cluster working", async (context) => {
    const site = siteFor(context)
    const cluster: any = await site.worker({ echo })
    for (const [call, message] of [
      [() => cluster.work(), "jobs must be an object"],
      [() => cluster.work({}), "jobs must be an object"],
      [() => cluster.work({ a: 1 }), 'jobs["a"] must be a function'],
      [() => cluster.work({ echo }, { concurrency: 0 }), "options.concurrency must be"],
      [() => cluster.work({ echo }, { drain: "soon" }), "options.drain must be"],
      [() => cluster.run("echo", 1, { attempts: 0 }), "options.attempts must be"],
      [() => cluster.run("echo", 1, { timeout: "soon" }), "options.timeout must be"],
      [() => cluster.invokeAll(["echo"]), "calls must be a list"],
      [() => connect(site.url, { lease: 10 }), "options.lease must be"],
      [() => connect(site.url, { name: "" }), "options.name must be"],
    ] as const) {
      await expect(call()).rejects.toThrow(message)
    }
    expect(() => cluster.submit("echo", echo)).toThrow("cannot be sent")
    expect(await cluster.run("echo", 1)).toBe(1)
  })

  test("connect<Jobs> types the names, inputs and results", async (context) => {
    const site = siteFor(context)
    const jobs = {
      length: async (text: string, s: Scope) => (s.signal.aborted ? 0 : text.length),
      now: () => new Date(0),
    }
    await using cluster = await connect<typeof jobs>(site.url, { name: site.name })
    await cluster.work({ ...jobs, length: (text) => Promise.resolve(text.length) })
    expectTypeOf(await cluster.run("length", "ab", { attempts: 2 })).toEqualTypeOf<number>()
    expectTypeOf(await cluster.submit("now")).toEqualTypeOf<Date>()
    expectTypeOf(await cluster.invokeAny([["length", "a"], ["now"]])).toEqualTypeOf<number | Date>()
    // @ts-expect-error The input is missing.
    await expect(cluster.run("length")).rejects.toThrow(TypeError)
    // @ts-expect-error There is no such job.
    await expect(cluster.run("size", "ab")).rejects.toThrow("no worker")
    await using untyped = await connect(site.url, { name: `${site.name}2` })
    await untyped.work({ double: (n: number) => n * 2 })
    expect(await untyped.run("double", 2)).toBe(4)
  })
})
