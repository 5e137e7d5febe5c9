import { promiseHooks } from "node:v8"
import type { TaskView } from "@selvedge/core/instrument"
import { currentFrame, type Frame } from "@selvedge/core/lowlevel"
import { captureSite, originOf, type Site } from "../report/site.ts"

const MAX_ORIGINS = 3
/** A stack is slow to format, so a task with thousands of open promises has only its newest looked at. */
const MAX_LOOKED_AT = 200

interface Pending {
  readonly frame: Frame
  /** The promise that this one follows, by `await` or `then`. */
  readonly parent: object | undefined
  readonly site: Site | undefined
}

/** Follows the promises of the run that is reported, to say which one a task is stuck on and what made it. */
export class PromiseTracker {
  readonly stop: () => void
  readonly #pending = new Map<object, Pending>()
  readonly #seen = new WeakSet<object>()

  /** `isInside` says whether the running code belongs to the run, and `mayLocate` whether a stack of `depth` frames can be spared. */
  constructor(isInside: () => boolean, mayLocate: () => boolean, depth: number | undefined) {
    const init = (promise: object, parent: object | undefined): void => {
      if (!isInside()) return
      this.#seen.add(promise)
      const follows = parent !== undefined && this.#seen.has(parent)
      const site = follows || !mayLocate() ? undefined : captureSite(depth, init)
      this.#pending.set(promise, { frame: currentFrame()!, parent, site })
    }
    this.stop = promiseHooks.createHook({
      init,
      settled: (promise) => void this.#pending.delete(promise),
    }) as () => void
  }

  /** Where the promises that the task awaits come from, newest first. Each completes "a promise ...". */
  awaitedBy(task: TaskView): string[] {
    const constructed = new Set<string>()
    const others = new Set<string>()
    const awaits = [...this.#pending.values()].filter(
      ({ frame, parent }) => parent !== undefined && frame.current() === task,
    )
    for (const last of awaits.slice(-MAX_LOOKED_AT).toReversed()) {
      let first = last
      while (first.parent !== undefined && this.#pending.has(first.parent))
        first = this.#pending.get(first.parent)!
      const origin = originOf(first.site)
      if (origin === undefined) continue
      if (first.parent !== undefined) constructed.add(`made outside the run, and awaited at ${origin.place}`)
      else (origin.constructed ? constructed : others).add(`made at ${origin.place}`)
    }
    // The promise of an async function only passes on another's wait, so it is the last resort.
    return constructed.size > 0 ? [...constructed].slice(0, MAX_ORIGINS) : [...others].slice(0, 1)
  }
}
