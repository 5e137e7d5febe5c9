import { FLOOR, job, OURS, planFor, type Side, type Workload } from "../workload.ts"

const concurrency = 16

/** Loops that share an index: a limit with no queue and no handle for each job. */
const sharedIndex: Side = async () => ({
  async run({ items, size }) {
    const results = Array.from(items, () => -1)
    let next = 0
    const loop = async (): Promise<void> => {
      for (let index = next++; index < size; index = next++) results[index] = await job(items[index]!)
    }
    await Promise.all(Array.from({ length: concurrency }, loop))
    return results
  },
})

export const pool: Workload = {
  id: "pool",
  title: "10,000 jobs through a pool of 16",
  meter: "time",
  plan: planFor(10_000),
  targets: { "p-queue": 1, "p-limit": 1.25 },
  expected: (items) => items,
  sides: {
    async [OURS]() {
      const { Executors } = await import("selvedge/compat")
      return {
        run({ items }) {
          const executor = Executors.newFixedThreadPool(concurrency)
          return Promise.all(items.map((i) => executor.submit(() => job(i))))
        },
      }
    },
    async "p-queue"() {
      const { default: PQueue } = await import("p-queue")
      return {
        run({ items }) {
          const queue = new PQueue({ concurrency })
          return Promise.all(items.map((i) => queue.add(() => job(i))))
        },
      }
    },
    async "p-limit"() {
      const { default: pLimit } = await import("p-limit")
      return {
        run({ items }) {
          const limit = pLimit(concurrency)
          return Promise.all(items.map((i) => limit(job, i)))
        },
      }
    },
    [FLOOR]: sharedIndex,
  },
}

export const map: Workload = {
  id: "map",
  title: "`map` over 100,000 items, 16 at a time",
  meter: "time",
  plan: { size: 100_000, warmUps: 2, trials: 7 },
  targets: { "p-map": 3 },
  expected: (items) => items,
  sides: {
    async [OURS]() {
      const selvedge = await import("selvedge")
      return { run: ({ items }) => selvedge.map(items, job, { concurrency }) }
    },
    async "p-map"() {
      const { default: pMap } = await import("p-map")
      return { run: ({ items }) => pMap(items, job, { concurrency }) }
    },
    async Effect() {
      const { Effect } = await import("effect")
      return {
        run: ({ items }) =>
          Effect.runPromise(Effect.forEach(items, (i) => Effect.promise(() => job(i)), { concurrency })),
      }
    },
    [FLOOR]: sharedIndex,
  },
}

export const cancelQueued: Workload = {
  id: "cancel-queued",
  title: "Cancel queued jobs one by one",
  meter: "time",
  plan: planFor(10_000),
  targets: {},
  expected: (items) => ({ cancelled: items.length, ran: 0, queued: 0 }),
  sides: {
    async [OURS]() {
      const { Executors } = await import("selvedge/compat")
      return {
        async run({ items, size, start, stop }) {
          const executor = Executors.newFixedThreadPool(1)
          let free!: () => void
          let ran = 0
          let cancelled = 0
          executor.submit(() => new Promise<void>((resolve) => (free = resolve)))
          const futures = items.map(() => executor.submit(() => ran++))
          start()
          // The odd ones go first, since a queue may be quick at its ends and slow in its middle.
          for (const first of [1, 0]) {
            for (let index = first; index < size; index += 2) if (futures[index]!.cancel(true)) cancelled++
          }
          stop()
          const queued = executor.getQueue().size()
          free()
          await executor.close()
          return { cancelled, ran, queued }
        },
      }
    },
  },
}
