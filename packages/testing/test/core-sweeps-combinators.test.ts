// A cancel at every step of select, mapStream, shared, every and the bridges to Effect.
import * as Effect from "effect/Effect"
import {
  Channel,
  every,
  map,
  mapStream,
  retry,
  select,
  shared,
  sleep,
  spawn,
  toEffect,
  toScopedEffect,
} from "selvedge"
import { explore, type Scenario, type Sim } from "selvedge/testing"
import { expect, test } from "vitest"
import { BOTH, outcomes, sweep, underCancel } from "./support.ts"

/** Preemptions multiply the schedules past counting, so the search is complete without them, and bounded with them. */
async function sweepFibers(endings: string[], scenario: Scenario<string>) {
  expect(await outcomes(scenario, { preempt: false })).toEqual(endings)
  await explore(scenario, { runs: 1500 })
}

/** Counts what is open, and takes a step to close it. */
function tracker(sim: Sim) {
  const state = {
    open: 0,
    close: async () => {
      await sim.io("close")
      state.open--
    },
    async during(body: () => Promise<unknown>) {
      state.open++
      try {
        await body()
      } finally {
        await state.close()
      }
    },
  }
  return state
}

test("select and the calls that never wait lose no item", () =>
  sweep(BOTH, async (sim) => {
    const channels = [new Channel<number>(), new Channel<number>(1)]
    const [sent, taken]: [number[], number[]] = [[], []]
    const senders = channels.map((channel, item) =>
      spawn(async () => {
        await sim.io(`produce ${item}`)
        if (channel.trySend(item)) sent.push(item)
      }),
    )
    const { status } = await underCancel(sim, async () => taken.push((await select(channels)).value))
    await Promise.all(senders)
    const left = channels.flatMap((channel) => channel.tryReceive()?.value ?? [])
    expect(new Set([...taken, ...left])).toEqual(new Set(sent))
    expect(taken.length + left.length).toBe(sent.length)
    return status
  }))

test("map starts or skips each item that it pulls", () =>
  sweep(["cancelled", "cancelled, with a skip", "succeeded"], async (sim) => {
    let [pulled, started, skipped] = [0, 0, 0]
    async function* items() {
      while (pulled < 2) yield await sim.io("pull").then(() => pulled++)
    }
    const { status } = await underCancel(sim, () =>
      map(items(), () => (started++, sim.io("work")), { onSkip: () => skipped++ }),
    )
    expect(started + skipped).toBe(pulled)
    return skipped > 0 ? `${status}, with a skip` : status
  }))

test.each([false, true])(
  "mapStream with ordered: %s has each result read or discarded, and stops before the loop is left",
  (ordered) =>
    sweep(BOTH, async (sim) => {
      const [made, handled]: [number[], number[]] = [[], []]
      let running = 0
      const make = async (item: number) => (
        running++,
        await sim.io(`make ${item}`),
        running--,
        made.push(item),
        item
      )
      const { status } = await underCancel(sim, async () => {
        try {
          const options = { concurrency: 2, ordered, onDiscard: (item: number) => handled.push(item) }
          for await (const item of mapStream([0, 1, 2], make, options)) if (handled.push(item) === 2) break
        } finally {
          expect(running).toBe(0)
        }
      })
      expect(handled.toSorted((a, b) => a - b)).toEqual(made.toSorted((a, b) => a - b))
      return status
    }),
)

test("a shared run serves whoever stays, and ends before the last caller does", () =>
  sweep(
    ["cancelled cancelled", "cancelled succeeded", "succeeded cancelled", "succeeded succeeded"],
    async (sim) => {
      const work = tracker(sim)
      const load = shared((_, { signal }) => work.during(() => sim.io("load", { signal })))
      const outcomes = await Promise.all([underCancel(sim, () => load()), underCancel(sim, () => load())])
      expect(work.open).toBe(0)
      return outcomes.map(({ status }) => status).join(" ")
    },
  ))

test("the runs of every never overlap, and none outlives it", () =>
  sweep(BOTH, async (sim) => {
    const work = tracker(sim)
    const { status } = await underCancel(sim, async () => {
      const run = () => (expect(work.open).toBe(0), work.during(() => sleep(3)))
      every(10, run, { daemon: true })
      await sleep(15)
    })
    expect(work.open).toBe(0)
    return status
  }))

test("toScopedEffect releases once, after its child and its user", () =>
  sweepFibers(BOTH, async (sim) => {
    const [resource, child] = [tracker(sim), tracker(sim)]
    const service = toScopedEffect(async (s) => {
      await s.acquire(
        () => sim.io("connect").then(() => resource.open++),
        () => (expect(child.open).toBe(0), resource.close()),
      )
      s.spawn(() => child.during(() => sleep(Infinity)))
    })
    const use = Effect.sync(() => expect(resource.open).toBe(1))
    const { status } = await underCancel(sim, Effect.scoped(Effect.andThen(service, use)))
    expect([resource.open, child.open]).toEqual([0, 0])
    return status
  }))

test("toEffect.typed waits for its cleanup, and a cancel meanwhile does not lose its failure", () =>
  sweepFibers(["failed: typed", "succeeded: typed"], async (sim) => {
    const resource = tracker(sim)
    let openAtEnd = 0
    const failing = toEffect.typed((s) => (resource.open++, s.defer(resource.close), Effect.fail("typed")))
    const look = Effect.sync(() => (openAtEnd = resource.open))
    const outcome = await underCancel(sim, Effect.ensuring(Effect.flip(failing), look))
    expect(openAtEnd).toBe(0)
    if (outcome.status === "cancelled") return outcome.status
    return `${outcome.status}: ${String(outcome.status === "failed" ? outcome.error : outcome.value)}`
  }))

test("a release that calls the library runs", () =>
  sweepFibers(BOTH, async (sim) => {
    const resource = tracker(sim)
    const acquire = Effect.acquireRelease(
      Effect.sync(() => resource.open++),
      () => Effect.promise(() => retry(resource.close)),
    )
    const { status } = await underCancel(sim, Effect.scoped(Effect.andThen(acquire, Effect.sleep(5))))
    expect(resource.open).toBe(0)
    return status
  }))
