import { OURS, type Workload, workloadFile } from "../workload.ts"
import { scramble } from "./scramble.ts"

const threads = 2
const file = workloadFile("scramble")

export const workers: Workload = {
  id: "workers",
  title: "200 CPU-bound jobs on 2 threads",
  meter: "time",
  plan: { size: 200, warmUps: 2, trials: 7 },
  targets: { Piscina: 1.15 },
  expected: (items) => items.map(scramble),
  sides: {
    async [OURS]() {
      const { WorkerPool } = await import("selvedge/node")
      const pool = new WorkerPool<{ scramble: typeof scramble }>(file, { threads })
      return {
        run: ({ items }) => Promise.all(items.map((i) => pool.submit("scramble", i))),
        close: () => pool.close(),
      }
    },
    async Piscina() {
      const { Piscina } = await import("piscina")
      const pool = new Piscina({
        filename: file.href,
        name: "scramble",
        minThreads: threads,
        maxThreads: threads,
      })
      return {
        run: ({ items }) => Promise.all(items.map((i) => pool.run(i))),
        close: () => pool.destroy(),
      }
    },
  },
}
