import * as Cause from "effect/Cause"
import type { Outcome } from "../util/types.ts"
import { type Reasons, withReasons } from "./causes.ts"
import { type Host, warn } from "./host.ts"

/** An enumerable symbol: Node prints it with the error, and JSON leaves it out. */
const SUPPRESSED = Symbol("suppressed")
const attached = new WeakMap<object, Set<unknown>>()

/**
 * The errors that came after `error` in the tasks that it failed: oldest first, each followed by its own. For a
 * `CancelledError`, they are the failures that `any`, `allSettled` or `retry` had absorbed. Any other value gives
 * `[]`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { scope, suppressedErrors } from "selvedge"
 *
 * const [first, second] = [new Error("the query failed"), new Error("so did the rollback")]
 * const failing = scope((s) => {
 *   s.defer(() => Promise.reject(second))
 *   throw first
 * })
 * await assert.rejects(failing, first)
 * assert.deepEqual(suppressedErrors(first), [second])
 * ```
 */
export function suppressedErrors(error: unknown): unknown[] {
  return attached.has(error as object) ? after(error, []) : []
}

/** Everything that is attached to `first` or to one of `others`, at any depth, with `others` themselves. */
function after(first: unknown, others: Iterable<unknown>): unknown[] {
  const found = new Set<unknown>()
  const stack = [first, ...others].reverse()
  while (stack.length > 0) {
    const error = stack.pop()
    if (found.has(error)) continue
    found.add(error)
    const own = attached.get(error as object)
    if (own !== undefined) for (const later of [...own].reverse()) stack.push(later)
  }
  found.delete(first)
  return [...found]
}

/** Attaches `later` to `first`, or emits a warning if `first` is a primitive or is frozen. */
export function suppress(host: Host, first: unknown, later: unknown): void {
  if (Object.is(first, later)) return
  let known = attached.get(first as object)
  if (known === undefined) {
    if (!Object.isExtensible(first)) {
      return warn(
        host,
        "SELVEDGE_SUPPRESSED_ERROR",
        "A later error could not be attached to the first",
        later,
      )
    }
    attached.set(first as object, (known = new Set()))
    Object.defineProperty(first, SUPPRESSED, { value: [], enumerable: true })
  }
  if (known.has(later)) return
  known.add(later)
  ;(first as { [SUPPRESSED]: unknown[] })[SUPPRESSED].push(later)
}

/** The errors of one task. An error that arrives by two routes counts once. */
export class Failure {
  readonly error: unknown
  readonly #later = new Set<unknown>()
  /** The reasons behind the first error and each that was added. Undefined while there is one plain error. */
  #reasons: Reasons[] | undefined

  constructor(error: unknown, reasons: Reasons | undefined) {
    this.error = error
    if (reasons !== undefined) this.#reasons = [reasons]
  }

  add(host: Host, error: unknown, reasons: Reasons | undefined): void {
    if (Object.is(error, this.error) || this.#later.has(error)) return
    this.#later.add(error)
    this.#reasons ??= [[Cause.makeFailReason(this.error)]]
    this.#reasons.push(reasons ?? [Cause.makeFailReason(error)])
    suppress(host, this.error, error)
  }

  /** Lists errors that a child has already attached or warned of. */
  carry(errors: readonly unknown[]): void {
    for (const error of errors) if (!Object.is(error, this.error)) this.#later.add(error)
  }

  /** The outcome if the task were to end now. */
  get outcome(): Outcome {
    const { error } = this
    const suppressed = this.#later.size === 0 ? suppressedErrors(error) : after(error, this.#later)
    const lists = this.#reasons
    const reasons = lists === undefined || lists.length === 1 ? lists?.[0] : [...new Set(lists.flat())]
    return withReasons({ status: "failed", error, suppressed }, reasons)
  }
}
