import type { TaskView } from "@selvedge/core/instrument"
import { Fifo } from "@selvedge/core/util"
import type { TraceEvent } from "../types.ts"
import { locate, type Site } from "./site.ts"
import { clip, counted, oneLine } from "./text.ts"

/** The lane of what belongs to no task. */
export const OUTSIDE = "(outside)"

/** A long run keeps this many events from its start, and as many from its end. */
const KEPT = 250
const MAX_TEXT = 200

/** Whose an event is: a task's, or that of a lane from `addLane`. Undefined is the outside. */
export type Actor = TaskView | string | undefined

/** Whether the library made the task for a step of its parent's own code. Such a task shares its parent's lane. */
export function isHelper({ role, naming, depth }: TaskView): boolean {
  return depth > 1 && (role === "cleanup" || role === "hook" || (role === "call" && naming === "default"))
}

interface Entry extends Omit<TraceEvent, "location" | "time"> {
  time: number
  readonly site: Site | undefined
}

/** Collects the events of the one run that is reported. */
export class Recorder {
  /** Shown below the trace. */
  readonly notes = new Set<string>()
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

  /** A lane for what is not a task. It is numbered if the name is taken. */
  addLane(name: string): string {
    return this.#uniqueName(name)
  }

  laneOf(actor: Actor): string {
    return typeof actor === "string" ? actor : ((actor && this.#lanes.get(actor)) ?? OUTSIDE)
  }

  /** Where the task last began to wait. */
  lastWaitOf(task: TaskView): Site | undefined {
    return this.#lastWaits.get(task)
  }

  add(actor: Actor, event: Omit<Entry, "task">): void {
    if (event.kind === "wait" && typeof actor === "object") this.#lastWaits.set(actor, event.site)
    const entry = { ...event, task: this.laneOf(actor) }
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
        text: clip(oneLine(text), MAX_TEXT),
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
