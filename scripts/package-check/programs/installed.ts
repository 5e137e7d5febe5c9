// Run by the package check against the installed package, on each supported Node. The test suite runs on the
// newest only, and Node 20 carries async context by a different mechanism, on which most guarantees rest.
import assert from "node:assert/strict"
import { AsyncLocalStorage } from "node:async_hooks"
import { createRequire } from "node:module"
import { afterEach, test } from "node:test"
import { setImmediate as turn } from "node:timers/promises"
import { Context, Effect, Fiber } from "effect"
import {
  bind,
  CancelledError,
  Channel,
  checkpoint,
  currentScope,
  detached,
  dump,
  Mutex,
  openScope,
  scope,
  shield,
  sleep,
  spawn,
  suppressedErrors,
  timeout,
  TimeoutError,
  toEffect,
  yieldNow,
} from "selvedge"

const forever = (): Promise<void> => sleep(Infinity)
const log: unknown[] = []
const note = (entry: unknown) => (): void => void log.push(entry)

afterEach(() => {
  log.length = 0
  assert.equal(dump(), "root")
})

await test("every entry point loads, by import and by require, on one kernel", async () => {
  const require = createRequire(import.meta.url)
  assert.equal(require("selvedge").scope, scope)
  assert.equal((await import("selvedge/compat")).InterruptedException, CancelledError)
  assert.equal(typeof (await import("selvedge/testing")).explore, "function")
  assert.equal(typeof (await import("selvedge/node")).main, "function")
})

await test("finally ends before the release, in async work and through Effect", async () => {
  const body = (): Promise<void> => forever().finally(() => turn().then(note("finally")))
  for (const work of [body, Effect.andThen(Effect.yieldNow, toEffect(body))]) {
    const task = spawn(async (s) => {
      await s.acquire(() => turn(), note("release"))
      s.spawn(work)
      log.push("started")
    })
    while (!dump().includes("sleep(Infinity)")) await turn()
    await Effect.runPromise(Fiber.interrupt(task.fiber))
    assert.deepEqual([task.state, ...log.splice(0)], ["cancelled", "started", "finally", "release"])
  }
})

await test("the current task survives every kind of wait, among interleaved tasks", async () => {
  const root = currentScope()
  const mutex = new Mutex()
  const waits = [turn, yieldNow, () => sleep(1), () => spawn(yieldNow), () => mutex.run(Effect.sleep(1))]
  const tasks = [1, 2, 3].flatMap(() => [
    spawn(async (s) => {
      for (const wait of waits) {
        await wait()
        assert.equal(currentScope(), s)
      }
    }),
    spawn((s) =>
      Effect.map(Effect.andThen(Effect.yieldNow, Effect.sleep(1)), () => assert.equal(currentScope(), s)),
    ),
  ])
  assert.equal(currentScope(), root)
  await Promise.all(tasks)
  assert.equal(currentScope(), root)
})

await test("awaiting a task is the waiter's own wait, and a cancel lasts up to a shield", async () => {
  const shared = spawn(forever)
  const waiter = spawn(async () => {
    await assert.rejects(async () => await shared, CancelledError)
    await assert.rejects(sleep(1), CancelledError)
    log.push(await shield(() => sleep(1).then(() => "shielded")))
  })
  await turn()
  await waiter.cancel()
  assert.deepEqual([waiter.state, shared.state, log], ["cancelled", "running", ["shielded"]])
  await shared.cancel()
})

await test("the user's stores stay put, whoever wakes or cancels", async () => {
  const store = new AsyncLocalStorage<string>()
  const read = (): void => void log.push(store.getStore())
  const channel = new Channel<void>(0)
  const task = store.run("owner", () =>
    spawn(async (s) => {
      store.run("deferred", () => s.defer(read))
      s.signal.addEventListener("abort", read)
      s.spawn(Effect.ensuring(Effect.never, Effect.sync(read)))
      await channel.receive().then(read)
      await forever().finally(read)
    }),
  )
  await store.run("sender", () => channel.send().then(() => turn()))
  await store.run("canceller", () => task.cancel().then(read))
  assert.deepEqual(log, ["owner", "owner", "owner", "owner", "deferred", "canceller"])
})

await test("bind, detached, openScope and late callbacks find the right task", async () => {
  const root = currentScope()
  await scope(async (s) => {
    let bound = checkpoint
    await spawn(() => ((bound = bind(checkpoint)), forever())).cancel()
    assert.throws(bound, CancelledError)
    assert.equal(detached(currentScope), root)
    const app = openScope()
    assert.equal(await app.run(() => turn().then(currentScope)), app)
    await app.close()
    assert.equal(
      await new Promise((resolve) => spawn(() => void setTimeout(() => resolve(currentScope())))),
      s,
    )
    assert.equal(currentScope(), s)
  })
})

await test("services pass through async code", async () => {
  const Name = Context.Service<string>("Name")
  const program = toEffect(() => turn().then(() => scope(Effect.service(Name))))
  assert.equal(await Effect.runPromise(Effect.provideService(program, Name, "provided")), "provided")
})

await test("a deadline stands, and keeps a later error", async () => {
  const late = new Error("late")
  const error = await timeout(1, () => forever().catch(() => Promise.reject(late))).catch(
    (thrown: unknown) => thrown,
  )
  assert.ok(error instanceof TimeoutError)
  assert.deepEqual(suppressedErrors(error), [late])
})

await test("a tree 100,000 deep is cancelled from the top", async () => {
  let reached = false
  const nest = (depth: number): Promise<void> =>
    scope((s) => {
      s.defer(note(depth))
      reached = depth === 1
      return reached ? forever() : nest(depth - 1)
    })
  const top = spawn(() => nest(100_000))
  await turn()
  await top.cancel()
  assert.deepEqual([reached, log.length, log[0]], [true, 100_000, 1])
})

await test("the heap is flat over 200,000 short tasks", async () => {
  const heapUsed = (): Promise<number> => turn().then(() => (gc!(), process.memoryUsage().heapUsed))
  const { signal } = new AbortController()
  await scope(async () => {
    let early = 0
    for (let count = 0; count < 200_000; count++) {
      if (count === 20_000) early = await heapUsed()
      await spawn(async () => count, { signal })
    }
    assert.ok((await heapUsed()) - early < 1_000_000)
  })
})
