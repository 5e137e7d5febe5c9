import { all, type Scope, sleep } from "selvedge"
import type { Cluster } from "selvedge/cluster"
import type { Journal } from "../journal.ts"

export interface Step {
  readonly event: "started" | "cleaned up"
  /** Such as `"report/1/2"`, for the second child of the first child. */
  readonly path: string
}

export interface Jobs {
  part(path: string, scope: Scope): Promise<unknown>
}

export const FAN_OUT = [1, 2]
const LEAF_DEPTH = 2
const CLEANUP_MILLIS = 150

/** A part of a report: it fans out to remote children, or at the bottom works for an hour. Its cleanup takes a while. */
export function partOn(cluster: Cluster<Jobs>, journal: Journal<Step>, machine: string): Jobs["part"] {
  return (path, scope) => {
    const depth = path.split("/").length - 1
    const note = (event: Step["event"]): void => {
      console.log(`${machine.padEnd(10)}${"  ".repeat(depth)}${path} ${event}`)
      journal.write({ event, path })
    }
    scope.defer(async () => {
      await sleep(CLEANUP_MILLIS)
      note("cleaned up")
    })
    note("started")
    if (depth === LEAF_DEPTH) return sleep("1 hour")
    return all(FAN_OUT.map((n) => () => cluster.run("part", `${path}/${n}`)))
  }
}
