import { FLOOR, OURS, planFor, type Workload } from "../workload.ts"

export const chain: Workload = {
  id: "chain",
  title: "A chain of 10,000 sync stages",
  meter: "time",
  plan: planFor(10_000),
  targets: { Bluebird: 1.5 },
  expected: (items) => items.length,
  sides: {
    async [OURS]() {
      const { CompletableFuture } = await import("selvedge/compat")
      return {
        run({ items }) {
          const head = new CompletableFuture<number>()
          let tail = head
          for (const _ of items) tail = tail.thenApply((x) => x + 1)
          head.complete(0)
          return tail.join()
        },
      }
    },
    async Bluebird() {
      const { default: Bluebird } = await import("bluebird")
      Bluebird.config({ cancellation: true })
      return {
        run({ items }) {
          let complete!: (value: number) => void
          let tail = new Bluebird<number>((resolve) => (complete = resolve))
          for (const _ of items) tail = tail.then((x) => x + 1)
          complete(0)
          return tail
        },
      }
    },
    async [FLOOR]() {
      return {
        run({ items }) {
          let complete!: (value: number) => void
          let tail = new Promise<number>((resolve) => (complete = resolve))
          for (const _ of items) tail = tail.then((x) => x + 1)
          complete(0)
          return tail
        },
      }
    },
  },
}
