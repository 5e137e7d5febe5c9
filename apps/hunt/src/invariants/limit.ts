import type { Sim } from "selvedge/testing"
import { check } from "./check.ts"

/** A limit is never exceeded. Returns the work to run under it, which fails the run if over `max` run at once. */
export function limitedWork(sim: Sim, max: number): (name: string) => Promise<void> {
  const running = new Set<string>()
  return async (name) => {
    running.add(name)
    check(running.size <= max, `${[...running].join(" and ")} run at once, over the limit of ${max}`)
    await sim.io(name)
    running.delete(name)
  }
}
