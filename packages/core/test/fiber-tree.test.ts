import { AsyncLocalStorage } from "node:async_hooks"
import { Context, Effect, Fiber, FiberDiagnostics, Metric, type Supervisor } from "effect"
import {
  all,
  Channel,
  Mutex,
  openScope,
  scope,
  select,
  shared,
  sleep,
  spawn,
  type Task,
  toEffect,
} from "selvedge"
import { describe, expect, test } from "vitest"
import { forever, gate, isolateTests, settle } from "./support.ts"

isolateTests()

type AnyFiber = Fiber.Fiber<unknown, unknown>

/** Runs work under Effect's diagnostics until it has settled, and gives what they see. */
async function watched(work: () => unknown) {
  const diagnostics = FiberDiagnostics.makeUnsafe()
  const top = Effect.runFork(Effect.withSupervisor(toEffect(work), diagnostics))
  await settle()
  const stateOf = (fiber: AnyFiber) =>
    FiberDiagnostics.snapshotUnsafe(diagnostics).find((each) => each.fiber === fiber)!
  return {
    diagnostics,
    parentOf: (fiber: AnyFiber) => stateOf(fiber).parent,
    blockerOf: (fiber: AnyFiber) => (stateOf(fiber) as { blockedOn?: object }).blockedOn,
    count: () => FiberDiagnostics.snapshotUnsafe(diagnostics).length,
    [Symbol.asyncDispose]: () => Effect.runPromise(Fiber.interrupt(top)),
  }
}

describe("under a Supervisor", () => {
  test("nested async tasks form one tree, and each waiter is blocked on the task that it awaits", async () => {
    const tasks: Task<unknown>[] = []
    const nest = (depth: number): Task<unknown> =>
      (tasks[depth] = spawn(async () => (depth === 2 ? forever() : await nest(depth + 1))))
    await using view = await watched(() => nest(0))
    const [outer, middle, inner] = tasks.map((task) => task.fiber) as [AnyFiber, AnyFiber, AnyFiber]
    const roots = FiberDiagnostics.snapshotUnsafe(view.diagnostics).filter(({ parent }) => !parent)
    // The region's fiber, the task of toEffect, and the three.
    expect([view.count(), roots.length]).toEqual([5, 1])
    expect([view.parentOf(middle) === outer, view.parentOf(inner) === middle]).toEqual([true, true])
    expect([view.blockerOf(outer) === middle, view.blockerOf(middle) === inner]).toEqual([true, true])
    expect(view.blockerOf(inner)).toBeUndefined()
    expect(view.blockerOf(roots[0]!.fiber)).toBe(view.parentOf(outer))
  })

  test("every waiter is blocked on the task, whether it wants the value or the outcome", async () => {
    let target!: Task<unknown>
    const waiters: Task<unknown>[] = []
    await using view = await watched(() => {
      target = spawn(forever)
      waiters.push(
        spawn(async () => await target),
        spawn(async () => await target),
        spawn(() => target.outcome()),
      )
    })
    expect(waiters.map(({ fiber }) => view.blockerOf(fiber) === target.fiber)).toEqual([true, true, true])
  })

  test("the callers of a shared function are blocked on its one run", async () => {
    const channel = new Channel<number>()
    const callers: Task<unknown>[] = []
    await using view = await watched(() => {
      const load = shared(() => channel.receive())
      callers.push(
        spawn(() => load()),
        spawn(() => load()),
      )
    })
    const [first, second] = callers.map(({ fiber }) => view.blockerOf(view.blockerOf(fiber) as AnyFiber))
    expect(first).toBe(second)
    expect(view.blockerOf(first as AnyFiber)).toBe(channel)
  })

  test("a waiter is blocked on its channel, its channels or its lock, and moves on with the wait", async () => {
    const [first, second, lock] = [new Channel<number>(), new Channel<number>(), new Mutex()]
    let task!: Task<unknown>
    await using view = await watched(() => {
      lock.run(forever)
      task = spawn(async () => {
        await first.receive()
        await select([first, second])
        await lock.run(() => {})
      })
    })
    expect(view.blockerOf(task.fiber)).toBe(first)
    first.trySend(1)
    await settle()
    expect(view.blockerOf(task.fiber)).toEqual([first, second])
    second.trySend(2)
    await settle()
    expect(view.blockerOf(view.blockerOf(task.fiber) as AnyFiber)).toBe(lock)
  })

  test("a task is blocked on its Effect work, on a combinator's members, and on its children", async () => {
    const tasks: Task<unknown>[] = []
    await using view = await watched(() => {
      tasks.push(
        spawn(Effect.never),
        spawn(() => all([forever, forever])),
      )
      tasks.push(spawn(() => [spawn(forever), spawn(forever), spawn(forever)].length))
    })
    const [effect, combining, joining] = tasks.map((task) => task.fiber) as [AnyFiber, AnyFiber, AnyFiber]
    expect(view.parentOf(view.blockerOf(effect) as AnyFiber)).toBe(effect)
    expect(view.blockerOf(view.blockerOf(combining) as AnyFiber)).toHaveProperty("size", 2)
    expect(view.blockerOf(joining)).toHaveProperty("size", 3)
  })

  test("a child is under the scope that it was started on, not under whoever started it", async () => {
    let [outer, child] = [] as unknown as [Task<unknown>, Task<unknown>]
    await using view = await watched(() => {
      outer = spawn((s) => scope(Effect.sync(() => void (child = s.spawn(forever)))))
    })
    expect(view.parentOf(child.fiber)).toBe(outer.fiber)
  })

  test("an open scope has a fiber, and Effect work that it runs spawns into it", async () => {
    let child!: Task<unknown>
    await using view = await watched(async () => {
      await openScope().run(Effect.sync(() => void (child = spawn(forever))))
      await forever()
    })
    expect(child.state).toBe("running")
    expect(view.parentOf(view.parentOf(child.fiber)!)).toBeDefined()
  })

  test("a defect that a task awaited is not listed as unjoined", async () => {
    const go = gate()
    await using view = await watched(async () => {
      const dying = Effect.andThen(
        Effect.promise(() => go.promise),
        Effect.die("bug"),
      )
      await Promise.all([spawn(dying, { isolated: true }).catch(() => {}), scope(dying).catch(() => {})])
    })
    go.open()
    await settle()
    expect([view.count(), FiberDiagnostics.unjoinedDefectsUnsafe(view.diagnostics)]).toEqual([0, []])
  })

  test("the events of each fiber come in the order that Effect promises", async () => {
    const events = new Map<AnyFiber, string>()
    const add = (letter: string) => (fiber: AnyFiber) =>
      void events.set(fiber, (events.get(fiber) ?? "") + letter)
    const supervisor = { onStart: add("s"), onBlock: add("b"), onUnblock: add("u"), onEnd: add("e") }
    const work = toEffect(async (s) => {
      s.defer(() => Effect.yieldNow)
      await spawn(forever).cancel()
      await all([Effect.succeed(1), () => settle(), () => new Mutex().run(Effect.yieldNow)])
    })
    await Effect.runPromise(Effect.withSupervisor(work, supervisor))
    expect(events.size).toBeGreaterThan(8)
    expect([...events.values()].filter((letters) => !/^s(bu)*e$/.test(letters))).toEqual([])
  })

  test("Effect work keeps the user's stores", async () => {
    const store = new AsyncLocalStorage<string>()
    const work = toEffect(async () => {
      await settle()
      return store.run("mine", () => scope(Effect.sync(() => store.getStore())))
    })
    expect(await Effect.runPromise(Effect.withSupervisor(work, FiberDiagnostics.makeUnsafe()))).toBe("mine")
  })

  test("a tree 100,000 deep cancels, and every fiber ends", async () => {
    let live = 0
    const ignore = () => {}
    const supervisor: Supervisor.Supervisor = {
      onStart: () => live++,
      onEnd: () => live--,
      onBlock: ignore,
      onUnblock: ignore,
    }
    const reached = gate()
    const nest = (depth: number): PromiseLike<unknown> =>
      spawn(async () => (depth === 0 ? (reached.open(), sleep(Infinity)) : await nest(depth - 1)))
    const top = Effect.runFork(
      Effect.withSupervisor(
        toEffect(() => nest(100_000)),
        supervisor,
      ),
    )
    await reached.promise
    expect(live).toBe(100_003)
    await Effect.runPromise(Fiber.interrupt(top))
    expect(live).toBe(0)
  })
})

test("the fiber metrics count one fiber for each task", async () => {
  const counts = { started: 0, ended: 0 }
  const metrics = { recordFiberStart: () => counts.started++, recordFiberEnd: () => counts.ended++ }
  const work = toEffect(() => Promise.all([spawn(async () => {}), spawn(async () => {})]))
  await Effect.runPromiseWith(Context.make(Metric.FiberRuntimeMetrics, metrics))(work)
  expect(counts).toEqual({ started: 4, ended: 4 })
})
