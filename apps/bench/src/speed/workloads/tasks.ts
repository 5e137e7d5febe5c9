import { setMaxListeners } from "node:events"
import { FLOOR, job, OURS, planFor, turn, type Workload } from "../workload.ts"

export const join: Workload = {
  id: "join",
  title: "Start and join 10,000 tasks",
  meter: "time",
  plan: planFor(10_000),
  targets: { Effect: 1, Effection: 0.1 },
  expected: (items) => items,
  sides: {
    async [OURS]() {
      const { scope } = await import("selvedge")
      return { run: ({ items }) => scope((s) => Promise.all(items.map((i) => s.spawn(() => job(i))))) }
    },
    async Effect() {
      const { Effect } = await import("effect")
      return {
        run: ({ items }) =>
          Effect.runPromise(
            Effect.forEach(items, (i) => Effect.promise(() => job(i)), { concurrency: "unbounded" }),
          ),
      }
    },
    async Effection() {
      const { all, call, run } = await import("effection")
      return { run: ({ items }) => run(() => all(items.map((i) => call(() => job(i))))) }
    },
    async [FLOOR]() {
      return { run: ({ items }) => Promise.all(items.map((i) => job(i))) }
    },
  },
}

export const cancel: Workload = {
  id: "cancel",
  title: "Start and cancel 10,000 waiting tasks",
  meter: "time",
  plan: planFor(10_000),
  targets: { Effect: 0.9, AbortController: 0.35 },
  expected: (items) => items.length,
  sides: {
    async [OURS]() {
      const { sleep, spawn } = await import("selvedge")
      return {
        async run({ items }) {
          let cleanups = 0
          const task = spawn((s) => {
            for (const _ of items) {
              s.spawn(async () => {
                try {
                  await sleep(Infinity)
                } finally {
                  cleanups++
                }
              })
            }
          })
          await turn()
          await task.cancel()
          return cleanups
        },
      }
    },
    async Effect() {
      const { Effect, Fiber } = await import("effect")
      return {
        async run({ items, size }) {
          let cleanups = 0
          let started = 0
          const fiber = Effect.runFork(
            Effect.forEach(
              items,
              () =>
                Effect.ensuring(
                  Effect.suspend(() => (started++, Effect.never)),
                  Effect.sync(() => cleanups++),
                ),
              { concurrency: "unbounded" },
            ),
          )
          while (started < size) await turn()
          await Effect.runPromise(Fiber.interrupt(fiber))
          return cleanups
        },
      }
    },
    async AbortController() {
      return {
        async run({ items }) {
          let cleanups = 0
          const parent = new AbortController()
          setMaxListeners(0, parent.signal)
          const all = items.map(async () => {
            const signal = AbortSignal.any([parent.signal, new AbortController().signal])
            try {
              await new Promise((_, reject) =>
                signal.addEventListener("abort", () => reject(signal.reason), { once: true }),
              )
            } finally {
              cleanups++
            }
          })
          await turn()
          parent.abort()
          await Promise.allSettled(all)
          return cleanups
        },
      }
    },
    async [FLOOR]() {
      return {
        async run({ items }) {
          let cleanups = 0
          const rejects: ((reason: Error) => void)[] = []
          const all = items.map(async () => {
            try {
              await new Promise((_, reject) => rejects.push(reject))
            } finally {
              cleanups++
            }
          })
          await turn()
          const reason = new Error("cancelled")
          for (const reject of rejects) reject(reason)
          await Promise.allSettled(all)
          return cleanups
        },
      }
    },
  },
}
