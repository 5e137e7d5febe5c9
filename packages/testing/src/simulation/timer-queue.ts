import type { TaskView } from "@selvedge/core/instrument"
import type { AsyncContext } from "@selvedge/core/lowlevel"
import { Fifo, type FifoEntry } from "@selvedge/core/util"
import type { Actor } from "../report/recorder.ts"
import type { Site } from "../report/site.ts"

/** A callback that the simulated event loop will run. */
export interface Job {
  /** Such as `setTimeout(100)`. */
  readonly name: string
  readonly task: TaskView
  /** In whose lane it is shown. Undefined for the network's jobs, which tell of themselves. */
  readonly actor: Actor
  readonly context: AsyncContext
  readonly site: Site | undefined
  readonly callback: () => void
}

/** A timer that has been set. It is set anew for each period. */
export interface Timer extends Job {
  readonly due: number
  /** Breaks ties between timers that are due together. */
  readonly order: number
  readonly setInStep: number
  readonly periodic: boolean
  /** Whether it would keep a process alive. */
  referenced: boolean
  /** Whether it is a limit of minutes that Node or undici sets by default, such as `fetch`'s wait for headers. */
  backstop: boolean
  /** Its place in the heap, or -1 once it has left. */
  index: number
  entry: FifoEntry<Timer> | undefined
}

const precedes = (a: Timer, b: Timer): boolean => (a.due - b.due || a.order - b.order) < 0

/** Timers by due time, as a binary heap. */
export class TimerQueue {
  readonly #heap: Timer[] = []
  readonly #oneShots = new Fifo<Timer>()

  get next(): Timer | undefined {
    return this.#heap[0]
  }

  get oldestOneShot(): Timer | undefined {
    return this.#oneShots.peek()
  }

  /** Whether a one-shot timer is pending that would keep a process alive. */
  get awaited(): boolean {
    for (const timer of this.#oneShots) if (timer.referenced) return true
    return false
  }

  all(): Timer[] {
    return this.#heap.toSorted((a, b) => a.order - b.order)
  }

  /** Some timer that the task has set. */
  of(task: TaskView): Timer | undefined {
    return this.#heap.find((timer) => timer.task === task)
  }

  add(timer: Timer): void {
    if (!timer.periodic) timer.entry = this.#oneShots.push(timer)
    this.#settle(timer, this.#heap.length)
  }

  /** Does nothing if the timer has left already. */
  remove(timer: Timer): void {
    if (timer.index < 0) return
    if (timer.entry !== undefined) this.#oneShots.remove(timer.entry)
    const last = this.#heap.pop()!
    if (last !== timer) this.#settle(last, timer.index)
    timer.index = -1
  }

  /** Moves the hole at `index` up or down to where `timer` belongs, and fills it. */
  #settle(timer: Timer, index: number): void {
    const heap = this.#heap
    const fill = (item: Timer): void => {
      heap[index] = item
      ;[item.index, index] = [index, item.index]
    }
    while (index > 0 && precedes(timer, heap[(index - 1) >> 1]!)) fill(heap[(index - 1) >> 1]!)
    for (;;) {
      const left = heap[2 * index + 1]
      const right = heap[2 * index + 2]
      const child = right !== undefined && precedes(right, left!) ? right : left
      if (child === undefined || !precedes(child, timer)) break
      fill(child)
    }
    fill(timer)
  }
}
