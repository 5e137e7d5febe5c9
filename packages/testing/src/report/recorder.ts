import type { TaskView } from "@selvedge/core/instrument"
import { Fifo } from "@selvedge/core/util"
import type { TraceEvent } from "../types.ts"
import { locate, type Site } from "./site.ts"
import { clip, counted, oneLine } from "./text.ts"

/** The lane of what belongs to no task. */
export const OUTSIDE = "(outside)"

/** A long run keeps this many events from its start, and as many from its end. */
const KEPT = 250
const LONGEST_TEXT = 200

/** Tasks that the library makes and names for a call in line with the caller. They share the caller's lane. */
const HELPERS = new Set([
  "acquire",
  "all",
  "allSettled",
  "any",
  "cleanup",
  "finalizers",
  "map",
  "Mutex.run",
  "onDiscard",
  "race",
  "retry",
  "scope",
  "Semaphore.run",
  "shield",
  "timeout",
])

/** Whether the library made the task for a call in line with its parent's code. */
export function isHelper(task: TaskView): boolean {
  return HELPERS.has(task.name) && task.depth > 1
}

interface Entry extends Omit<TraceEvent, "location" | "time"> {
  time: number
  readonly site: Site | undefined
}

/** Collects the events of the one run that is reported. */
export class Recorder {
  readonly #head: Entry[] = []
  readonly #tail = new Fifo<Entry>()
  #dropped = 0
  readonly #lanes = new WeakMap<TaskView, string>()
  readonly #uses = new Map<string, number>([[OUTSIDE, 1]])
  readonly #lastWaits = new WeakMap<TaskView, Site | undefined>()

  /** Gives a new task its lane. */
  enrol(task: TaskView): void {
    const shared = isHelper(task) ? this.#lanes.get(task.parent!) : undefined
    this.#lanes.set(task, shared ?? this.#uniqueName(oneLine(task.name)))
  }

  laneOf(task: TaskView | undefined): string {
    return (task && this.#lanes.get(task)) ?? OUTSIDE
  }

  /** Where the task last began to wait. */
  lastWaitOf(task: TaskView): Site | undefined {
    return this.#lastWaits.get(task)
  }

  add(task: TaskView | undefined, event: Omit<Entry, "task">): void {
    if (event.kind === "wait" && task !== undefined) this.#lastWaits.set(task, event.site)
    const entry = { ...event, task: this.laneOf(task) }
    if (this.#head.length < KEPT) return void this.#head.push(entry)
    this.#tail.push(entry)
    if (this.#tail.size <= KEPT) return
    this.#tail.shift()
    this.#dropped++
  }

  /** Moves the events from `step` on to a later time. */
  postpone(step: number, time: number): void {
    for (const entry of [...this.#head, ...this.#tail]) if (entry.step >= step) entry.time = time
  }

  finish(): TraceEvent[] {
    const gap: Entry[] = []
    if (this.#dropped > 0) {
      const text = `${counted(this.#dropped, "event")} left out`
      gap.push({
        ...this.#head.at(-1)!,
        task: OUTSIDE,
        kind: "note",
        text,
        site: undefined,
        departure: false,
      })
    }
    return [...this.#head, ...gap, ...this.#tail].map(
      ({ step, time, task, kind, text, site, departure }) => ({
        step,
        time,
        task,
        kind,
        text: clip(oneLine(text), LONGEST_TEXT),
        location: locate(site),
        departure,
      }),
    )
  }

  #uniqueName(name: string): string {
    const uses = (this.#uses.get(name) ?? 0) + 1
    this.#uses.set(name, uses)
    return uses === 1 ? name : this.#uniqueName(`${name} #${uses}`)
  }
}
