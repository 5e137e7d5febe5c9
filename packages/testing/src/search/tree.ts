import type { Choice, Chooser } from "../schedule/choice.ts"

/** Picks one of the `open` options, which lead to schedules that have not been run. There is at least one. */
export type Policy = (choice: Choice, open: readonly number[]) => number

/** A choice that some run has met. */
interface Node {
  readonly at: string
  readonly options: readonly string[]
  readonly history: number
  /** For each option: nothing yet, the next choice, or "done" once every schedule below has been run. */
  readonly next: (Node | "done" | undefined)[]
}

/** How many options the tree may remember. Past that, runs go unrecorded, and it can no longer be exhausted. */
const CAPACITY = 2_000_000

/** Every schedule that has been run. It keeps any strategy from repeating one, and knows when none is left. */
export class Tree {
  /** Its one option leads to the first choice. */
  readonly top: Node = { at: "", options: [""], history: 0, next: [undefined] }
  size = 0
  /** Whether schedules were passed over because they depart too often. */
  pruned = false

  /** Whether the search has nothing more to run. */
  get finished(): boolean {
    return this.top.next[0] === "done"
  }
}

const describe = ({ options, at }: Pick<Choice, "at" | "options">): string =>
  `a choice at ${at} between ${options.slice(0, 6).join(", ")}${options.length > 6 ? " and more" : ""}`

/** One run's way down the tree. */
export class Descent implements Chooser {
  /** How the run differed from an earlier one that made the same choices, if it did. */
  difference: string | undefined
  /** How many options it has weighed, as a measure of its cost. */
  weighed = 0
  readonly #tree: Tree
  readonly #policy: Policy
  #departuresLeft: number
  readonly #path: [node: Node, option: number][]
  /** "closing" has left the tree at a point below which nothing else is to be run; "lost" at any other. */
  #state: "tracking" | "closing" | "lost" = "tracking"

  constructor(tree: Tree, policy: Policy, maxDepartures: number) {
    this.#tree = tree
    this.#policy = policy
    this.#departuresLeft = maxDepartures
    this.#path = [[tree.top, 0]]
  }

  get steering(): boolean {
    return this.#state !== "closing"
  }

  choose(choice: Choice, history: number): number {
    this.weighed += choice.options.length
    const node = this.#state === "tracking" ? this.#enter(choice, history) : undefined
    if (this.#state === "closing") return 0
    if (this.#departuresLeft === 0) {
      this.#tree.pruned = true
      this.#state = this.#state === "tracking" ? "closing" : "lost"
      return 0
    }
    const open: number[] = []
    for (let index = 0; index < choice.options.length; index++) {
      if (node?.next[index] !== "done") open.push(index)
    }
    const index = this.#policy(choice, open)
    if (index > 0) this.#departuresLeft--
    if (node !== undefined) this.#path.push([node, index])
    return index
  }

  redundant(): void {
    if (this.#state === "tracking") this.#state = "closing"
  }

  /** Marks the schedule as run. */
  finish(): void {
    if (this.#state === "lost") return
    const [last, option] = this.#path.at(-1)!
    const expected = last.next[option]
    if (this.#state === "tracking" && typeof expected === "object") {
      this.difference = `One run came to ${describe(expected)}, and another had ended by then.`
    }
    for (const [node, index] of this.#path.toReversed()) {
      node.next[index] = "done"
      if (node.next.some((next) => next !== "done")) return
      this.#tree.size -= node.options.length
    }
  }

  #enter(choice: Choice, history: number): Node | undefined {
    const [parent, option] = this.#path.at(-1)!
    const known = parent.next[option] as Node | undefined
    const { at, options } = choice
    if (known === undefined) {
      if (this.#tree.size > CAPACITY) return void (this.#state = "lost")
      this.#tree.size += options.length
      return (parent.next[option] = { at, options, history, next: options.map(() => undefined) })
    }
    const same =
      known.at === at &&
      known.options.length === options.length &&
      known.options.every((label, index) => label === options[index])
    if (same && known.history === history) return known
    this.difference = same
      ? `Two runs took different steps on the way to ${describe(choice)}.`
      : `One run came to ${describe(known)}, and another to ${describe(choice)}.`
    this.#state = "closing"
    return undefined
  }
}
