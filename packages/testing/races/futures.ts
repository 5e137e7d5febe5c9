// Races inside futures, semaphores and queues that were made by hand.
import assert from "node:assert/strict"
import * as Effect from "effect/Effect"
import { abandonOnCancel, CancelledError, currentScope, type Scope, sleep, spawn, type Task } from "selvedge"
import { deferred, type RaceProgram } from "./program.ts"

const publishAfterCancel: RaceProgram = {
  id: "tascalate 1",
  source: "https://github.com/vsilaev/tascalate-concurrent/issues/1",
  kind: "failure",
  message: /the dependent ran although cancel said true/,
  async run(sim, fixed) {
    let state: "pending" | "done" | "cancelled" = "pending"
    const [heard, tellDependents] = deferred<"value" | "cancelled">()
    const worker = spawn(async function stage({ signal }) {
      await sim.io("compute", { signal }).catch(() => "the interrupt is swallowed")
      if (state === "pending") state = "done"
      else if (fixed) return
      tellDependents("value")
    })
    sim.anytime(async function cancel() {
      if (state !== "pending") return
      state = "cancelled"
      await worker.cancel()
      tellDependents("cancelled")
    })
    const ran = (await heard) === "value"
    assert.ok(!ran || state === ("done" as string), "the dependent ran although cancel said true")
  },
}

const innerStageLost: RaceProgram = {
  id: "tascalate 1, compose",
  source: "https://github.com/vsilaev/tascalate-concurrent/issues/1",
  kind: "failure",
  message: /the inner work ran on after the cancel/,
  async run(sim, fixed) {
    let cancelled = false
    let recorded: Task<void> | undefined
    let ranOn = false
    sim.anytime(function cancel() {
      cancelled = true
      void recorded?.cancel()
    })
    await sim.io("first stage")
    if (cancelled) return
    const inner = spawn(async function inner({ signal }) {
      await sim.io("inner work", { signal })
      ranOn = cancelled && recorded !== undefined
    })
    await sim.io("hand back to the stage")
    recorded = inner
    if (fixed && cancelled) void inner.cancel()
    await inner.outcome()
    assert.ok(!ranOn, "the inner work ran on after the cancel")
  },
}

const partOfThePermits: RaceProgram = {
  id: "Effect 6638",
  source: "https://github.com/Effect-TS/effect/pull/6638",
  kind: "failure",
  message: /1 of 2 permits came back/,
  async run(sim, fixed) {
    let free = 2
    const waiters: { missing: number; wake: () => void }[] = []
    const release = (count: number): void => {
      free += count
      for (let first = waiters[0]; first !== undefined && free > 0; first = waiters[0]) {
        free--
        if (--first.missing === 0) waiters.shift()!.wake()
      }
    }
    const withPermits = async (count: number, label: string): Promise<void> => {
      const [granted, wake] = deferred()
      const waiter = { missing: count, wake }
      waiters.push(waiter)
      release(0)
      try {
        await abandonOnCancel(granted)
      } catch (error) {
        if (waiters.includes(waiter)) waiters.splice(waiters.indexOf(waiter), 1)
        if (fixed) release(count - waiter.missing)
        throw error
      }
      await sim.io(label)
      release(count)
    }
    const holders = ["a", "b"].map((name) => spawn(() => withPermits(1, name), { name }))
    const big = spawn(() => withPermits(2, "big"), { name: "big" })
    sim.anytime(() => big.cancel())
    for (const task of [...holders, big]) await task.outcome()
    assert.ok(free === 2, `${free} of 2 permits came back`)
  },
}

const clearForgetsNewTask: RaceProgram = {
  id: "Effect 6552",
  source: "https://github.com/Effect-TS/effect/pull/6552",
  kind: "deadlock",
  message: /second waits for sleep\(Infinity\)/,
  async run(sim, fixed) {
    let slot: Task<void> | undefined
    const install = (name: string): void => {
      void slot?.cancel()
      const work = (scope: Scope): Promise<void> => {
        scope.defer(() => sim.io(`stop ${name}`))
        return sleep(Infinity)
      }
      slot = spawn(work, { name })
    }
    const clear = async (): Promise<void> => {
      const old = slot
      await old?.cancel()
      if (!fixed || slot === old) slot = undefined
    }
    install("first")
    const replace = async (): Promise<void> => {
      await sim.io("read request")
      await sim.io("check request")
      install("second")
    }
    await Promise.all([clear(), replace()])
    await clear()
  },
}

const sharedLookup: RaceProgram = {
  id: "Effect 6494",
  source: "https://github.com/Effect-TS/effect/pull/6494",
  kind: "failure",
  message: /the second caller ended as "failed"/,
  async run(sim, fixed) {
    const cache = currentScope()
    let lookup: Task<void> | undefined
    let callers = 0
    const get = async (): Promise<void> => {
      const mine = lookup === undefined
      const shared = (lookup ??= cache.spawn(({ signal }) => sim.io("load", { signal }), { name: "lookup" }))
      callers++
      try {
        await shared
      } finally {
        callers--
        if (fixed ? callers === 0 : mine) {
          lookup = undefined
          void shared.cancel()
        }
      }
    }
    const first = spawn(get, { name: "first" })
    const second = spawn(get, { name: "second", isolated: true })
    sim.anytime(() => first.cancel())
    const { status } = await second.outcome()
    assert.ok(status === "succeeded", `the second caller ended as "${status}"`)
  },
}

const itemForInterruptedTaker: RaceProgram = {
  id: "ZIO 9973",
  source: "https://github.com/zio/zio/issues/9973",
  kind: "failure",
  message: /the item was neither taken nor left in the queue/,
  needs: "preemption",
  async run(sim, fixed) {
    const queue: string[] = []
    const taken: string[] = []
    let taker: ((item: string) => void) | undefined
    const offer = (item: string): void => {
      if (fixed || taker === undefined) queue.push(item)
      taker?.(item)
    }
    const woken = Effect.callback<string>((resume) => {
      taker = (item) => resume(Effect.succeed(item))
      if (queue.length > 0) resume(Effect.succeed(queue[0]!))
      return Effect.sync(() => void (taker = undefined))
    })
    const consumer = spawn(
      Effect.gen(function* () {
        const handed = yield* woken
        yield* Effect.sync(() => taken.push(queue.shift() ?? handed))
      }),
      { name: "taker" },
    )
    sim.anytime(() => consumer.cancel())
    await sim.io("produce")
    offer("item")
    await consumer.outcome()
    assert.ok(queue.length + taken.length === 1, "the item was neither taken nor left in the queue")
  },
}

const cancelVanishes: RaceProgram = {
  id: "CPython 86296",
  source: "https://github.com/python/cpython/issues/86296",
  kind: "failure",
  message: /the caller went on after its cancel/,
  async run(sim, fixed) {
    const caller = new AbortController()
    // The waiter is woken through the event loop, as asyncio's is.
    const waitFor = async (work: Promise<void>): Promise<void> => {
      const [woken, wake] = deferred()
      let done = false
      void work.then(() => ((done = true), wake()))
      caller.signal.addEventListener("abort", () => wake())
      await woken
      await sim.io("wake the waiter")
      if (caller.signal.aborted && (fixed || !done)) throw new CancelledError()
    }
    sim.anytime(() => caller.abort())
    const wentOn = await waitFor(sim.io("inner work")).then(
      () => true,
      () => false,
    )
    assert.ok(!(wentOn && caller.signal.aborted), "the caller went on after its cancel")
  },
}

export const futureRaces: readonly RaceProgram[] = [
  publishAfterCancel,
  innerStageLost,
  partOfThePermits,
  clearForgetsNewTask,
  sharedLookup,
  itemForInterruptedTaker,
  cancelVanishes,
]
