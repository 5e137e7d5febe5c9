// Errors that a task had taken in hand, as `any` and `retry` do, when a cancel cut it short.
import type { CancelledError } from "../util/errors.ts"
import type { Cancellation } from "./cancellation.ts"
import { suppress, suppressedErrors } from "./failure.ts"
import type { Host } from "./host.ts"

/** For each error that carries absorbed ones, those and all that they carry in turn. */
const carried = new WeakMap<CancelledError, ReadonlySet<unknown>>()

/** The original of each cancel that a task has copied. */
const originals = new WeakMap<Cancellation, Cancellation>()

/** The real failures in an error that a cancelled task's own code threw: none, if it only reports the cancel. */
export function failuresIn(
  error: unknown,
  cancellation: Cancellation,
  isCancellation: ((error: unknown) => boolean) | undefined,
): unknown[] {
  try {
    if (!cancellation.explains(error, isCancellation)) return [error]
    // It may have been the first failure of an inner task, and carry the later ones. Absorbed ones fail nobody.
    const absorbed = carried.get(error as CancelledError)
    return suppressedErrors(error).filter((later) => !absorbed?.has(later) && !cancellation.explains(later))
  } catch (fromCheck) {
    return [error, fromCheck]
  }
}

/** What one cancelled task has absorbed, itself or through its children. */
export class Absorbed {
  readonly #errors: unknown[] = []
  readonly #children: Cancellation[] = []

  add(errors: Iterable<unknown>): void {
    for (const error of errors) this.#errors.push(error)
  }

  /** Takes over what the error of an ended child carries. */
  addChild(cancellation: Cancellation): void {
    this.#children.push(cancellation)
  }

  /** `cancellation`, with an error of its own that has the absorbed errors as suppressed ones. */
  attachTo(cancellation: Cancellation, host: Host): Cancellation {
    const [first] = this.#children
    const sameCancel = first !== undefined && originals.get(first) === cancellation
    // Along a chain of tasks one error serves them all, so that depth costs nothing.
    if (sameCancel && this.#children.length === 1 && this.#errors.length === 0) return first
    const own = cancellation.withOwnError()
    for (const child of this.#children) this.add(carried.get(child.error)!)
    for (const error of this.#errors) suppress(host, own.error, error)
    carried.set(own.error, new Set(suppressedErrors(own.error)))
    originals.set(own, cancellation)
    return own
  }
}

/** Whether `cancellation` is one task's own copy, whose error carries absorbed errors. */
export function carriesAbsorbed(cancellation: Cancellation): boolean {
  return originals.has(cancellation)
}
