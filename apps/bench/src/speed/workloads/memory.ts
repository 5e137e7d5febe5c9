import { FLOOR, OURS, turn, type Workload } from "../workload.ts"

/** Counts tasks, to show that all were waiting when the heap was read and that all then cleaned up. */
class Census {
  started = 0
  ended = 0
  #waiting = 0

  async readWhenAllWait(size: number, stop: () => void): Promise<void> {
    do await turn()
    while (this.started < size)
    stop()
    this.#waiting = this.started - this.ended
  }

  get result(): object {
    return { waiting: this.#waiting, ended: this.ended }
  }
}

export const memory: Workload = {
  id: "memory",
  title: "Heap held by each of 10,000 waiting tasks",
  meter: "heap",
  plan: { size: 10_000, warmUpSize: 100, warmUps: 1, trials: 1 },
  targets: { Effection: 1 },
  ceiling: 1400,
  expected: ({ length }) => ({ waiting: length, ended: length }),
  sides: {
    async [OURS]() {
      const { sleep, spawn } = await import("selvedge")
      return {
        async run({ items, size, stop }) {
          const census = new Census()
          const task = spawn((s) => {
            for (const _ of items) {
              s.spawn(async () => {
                try {
                  census.started++
                  await sleep(Infinity)
                } finally {
                  census.ended++
                }
              })
            }
          })
          await census.readWhenAllWait(size, stop)
          await task.cancel()
          return census.result
        },
      }
    },
    async Effection() {
      const { run, spawn, suspend } = await import("effection")
      return {
        async run({ items, size, stop }) {
          const census = new Census()
          const task = run(function* () {
            for (const _ of items) {
              yield* spawn(function* () {
                try {
                  census.started++
                  yield* suspend()
                } finally {
                  census.ended++
                }
              })
            }
            yield* suspend()
          })
          await census.readWhenAllWait(size, stop)
          await task.halt()
          return census.result
        },
      }
    },
    async [FLOOR]() {
      return {
        async run({ items, size, stop }) {
          const census = new Census()
          const wakers: (() => void)[] = []
          const all = items.map(async () => {
            try {
              census.started++
              await new Promise<void>((resolve) => wakers.push(resolve))
            } finally {
              census.ended++
            }
          })
          await census.readWhenAllWait(size, stop)
          for (const wake of wakers) wake()
          await Promise.all(all)
          return census.result
        },
      }
    },
  },
}
