// Core's guarantees 1 to 6, under every schedule. Each test also lists the endings that it must reach.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import {
  abandonOnCancel,
  all,
  any,
  CancelledError,
  map,
  openScope,
  race,
  type Scope,
  shield,
  sleep,
  spawn,
  timeout,
  toEffect,
  type Work,
} from "selvedge"
import { explore, type Sim } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { BOTH, sweep, underCancel } from "./support.ts"

/** Resources that know whether they are open. */
function resources(sim: Sim) {
  const open = new Set<object>()
  return {
    open,
    connect: async () => {
      await sim.io("connect")
      const resource = {}
      open.add(resource)
      return resource
    },
    close: async (resource: object) => {
      await sim.io("close")
      expect(open.delete(resource)).toBe(true)
    },
  }
}

describe("nothing outlives its scope", () => {
  test("children and daemons end before the resource that they use", () =>
    sweep(BOTH, async (sim) => {
      const { open, connect, close } = resources(sim)
      let running = 0
      const { status } = await underCancel(sim, async (self) => {
        const db = await self.acquire(connect, (resource) => (expect(running).toBe(0), close(resource)))
        const use = (wait: () => Promise<unknown>) => async () => {
          running++
          try {
            await wait()
          } finally {
            await sim.io("roll back")
            expect(open.has(db)).toBe(true)
            running--
          }
        }
        self.spawn(
          use(() => sleep(Infinity)),
          { daemon: true },
        )
        self.spawn(use(() => sleep(5)))
      })
      expect([open.size, running]).toEqual([0, 0])
      return status
    }))

  test("an open scope keeps its resource until its holder lets go", () =>
    sweep(BOTH, async (sim) => {
      const { open, connect, close } = resources(sim)
      const { status } = await underCancel(sim, async () => {
        await using held = openScope()
        const db = await held.acquire(connect, close)
        await sim.io("query")
        expect(open.has(db)).toBe(true)
      })
      expect(open.size).toBe(0)
      return status
    }))
})

describe("a task is a fiber", () => {
  // Its fibers can be preempted in too many ways to run them all, so this samples the schedules.
  test("interrupting it waits for async code inside an Effect, and then runs the finalizers", async () => {
    const logs = new Set<string>()
    await explore(async (sim) => {
      const log: string[] = []
      const query = toEffect(async ({ signal }) => {
        log.push("query")
        await sim.io("query", { signal }).finally(() => sim.io("roll back").then(() => log.push("finally")))
      })
      const connect = Effect.acquireRelease(
        Effect.sync(() => log.push("open")),
        () => Effect.sync(() => log.push("close")),
      )
      const task = spawn(
        Effect.andThen(
          connect,
          Effect.ensuring(
            query,
            Effect.sync(() => log.push("ensuring")),
          ),
        ),
      )
      sim.anytime(() => Fiber.interrupt(task.fiber))
      const { status } = await task.outcome()
      expect(task.fiber.pollUnsafe()?._tag).toBe(status === "succeeded" ? "Success" : "Failure")
      logs.add([status, ...log].join(" "))
    })
    expect([...logs].toSorted()).toEqual([
      "cancelled",
      "cancelled open close",
      "cancelled open ensuring close",
      "cancelled open query finally ensuring close",
      "succeeded open query finally ensuring close",
    ])
  })

  test("cancelling the task interrupts its Effect", () =>
    sweep(["cancelled early", "cancelled late", "succeeded late"], async (sim) => {
      const { status } = await underCancel(sim, Effect.as(Effect.sleep("1 hour"), 1))
      const late = sim.now() >= 3_600_000
      // A cancel may still land on a fiber that was preempted after its sleep.
      return `${status} ${late ? "late" : "early"}`
    }))
})

describe("cancellation", () => {
  test("is lasting, starts no child, spares a shield and a sibling, and resolves after cleanup", () =>
    sweep(BOTH, async (sim) => {
      let cleaned = false
      const sibling = spawn(() => sleep(20))
      const task = spawn(async (self) => {
        self.defer(() => sleep(1).then(() => (cleaned = true)))
        await shield(() => sleep(1).catch(() => expect.unreachable("the shield was cancelled")))
        await sleep(1).catch(() => {})
        if (!self.signal.aborted) return
        await expect(sleep(1)).rejects.toBeInstanceOf(CancelledError)
        self.spawn(() => expect.unreachable("a child started"))
      })
      for (const _ of [1, 2]) sim.anytime(() => task.cancel().then(() => expect(cleaned).toBe(true)))
      await sibling
      return (await task.outcome()).status
    }))

  test("reaches the whole subtree, parent first", () =>
    sweep(["", "abcd", "abd", "ad"], async (sim) => {
      let order = ""
      const node =
        (name: string, millis: number, ...children: Work<void>[]) =>
        async (self: Scope) => {
          self.signal.addEventListener("abort", () => (order += name))
          for (const child of children) self.spawn(child)
          await sleep(millis)
        }
      await underCancel(sim, node("a", 1, node("b", 1, node("c", 2), node("", 3)), node("d", 4)))
      return order
    }))

  test("of one waiter leaves the awaited task and the other waiter alone", () =>
    sweep(BOTH, async (sim) => {
      const shared = spawn(() => sim.io().then(() => 7))
      const other = spawn(() => shared)
      const { status } = await underCancel(sim, () => shared)
      expect(await other).toBe(7)
      return status
    }))
})

test("a task has one outcome, and its cleanups are told that one", () =>
  sweep(["early cancelled", "late succeeded", "never succeeded"], async (sim) => {
    const told: string[] = []
    let landed = "never"
    const task = spawn(async (self) => {
      for (const _ of [1, 2]) self.defer(({ status }) => (told.push(status), sim.io("clean up")))
      await sim.io("ignores its signal")
    })
    sim.anytime(() => ((landed = told.length === 0 ? "early" : "late"), task.cancel()))
    const { status } = await task.outcome()
    expect(told).toEqual([status, status])
    return `${landed} ${status}`
  }))

describe("cleanup", () => {
  test("closes a resource that arrives after the cancel, and skips the code after it", () =>
    sweep(BOTH, async (sim) => {
      const { open, connect, close } = resources(sim)
      const { status } = await underCancel(sim, async (self) => {
        for (const _ of [1, 2]) {
          await self.acquire(connect, close)
          expect(self.signal.aborted).toBe(false)
        }
      })
      expect(open.size).toBe(0)
      return status
    }))

  test("runs newest first, shielded and once, though one of three throws", () =>
    sweep(["failed"], async (sim) => {
      const log: number[] = []
      const outcome = await underCancel(sim, async (self) => {
        for (const id of [1, 2, 3]) {
          self.defer(async () => {
            await sleep(1)
            if (log.push(id) === 2) throw new Error("second")
          })
        }
        await sleep(1)
      })
      expect(log).toEqual([3, 2, 1])
      expect(outcome).toMatchObject({ error: new Error("second") })
      return outcome.status
    }))

  test.each<
    [
      string,
      (work: () => Promise<object>, onDiscard: (value: object) => unknown) => Promise<object | object[]>,
    ]
  >([
    ["timeout", (work, onDiscard) => timeout(10, work, { onDiscard })],
    ["race", (work, onDiscard) => race([work, work], { onDiscard })],
    ["any", (work, onDiscard) => any([work, work], { onDiscard })],
    ["all", (work, onDiscard) => all([work, work], { onDiscard })],
    ["map", (work, onDiscard) => map([1, 2], work, { onDiscard, concurrency: 1 })],
  ])("%s hands over or discards every value", (name, run) =>
    sweep(name === "timeout" ? ["cancelled", "failed", "succeeded"] : BOTH, async (sim) => {
      const { open, connect } = resources(sim)
      const release = (resource: object) => expect(open.delete(resource)).toBe(true)
      const { status } = await underCancel(sim, async () =>
        [await run(connect, release)].flat().forEach(release),
      )
      expect(open.size).toBe(0)
      return status
    }),
  )
})

test("abandonOnCancel hands over a value or disposes of it", () =>
  sweep(BOTH, async (sim) => {
    const owners: string[] = []
    const value = sim.io()
    const { status } = await underCancel(sim, async () => {
      await abandonOnCancel(value, () => owners.push("dispose"))
      owners.push("task")
    })
    await value.then(() => sleep(1))
    expect(owners).toEqual([status === "succeeded" ? "task" : "dispose"])
    return status
  }))
