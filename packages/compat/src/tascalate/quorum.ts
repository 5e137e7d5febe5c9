import { requireCount } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { keepInReach } from "../state/lineage.ts"
import { detachInputs } from "../state/links.ts"
import { batch, settle } from "../state/publish.ts"
import { describeError, IllegalArgumentException, Throwable, unwrapped } from "../errors.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import { gatherInto, type Rule, stagesOf } from "../futures/gather.ts"

/** Too many of a combinator's stages failed. `cause` is the first error in the list. */
export class MultitargetException extends Throwable {
  static {
    this.prototype.name = "MultitargetException"
  }

  /** Each stage's error at its own position, and `undefined` for a stage that had not failed. */
  readonly errors: readonly unknown[]

  constructor(errors: readonly unknown[]) {
    const failures = errors.filter((error) => error !== undefined)
    super(`${failures.length} of ${errors.length} stages failed: ${describeError(failures[0])}`, {
      cause: failures[0],
    })
    this.errors = errors
  }

  /** The same as `errors`. */
  getExceptions(): readonly unknown[] {
    return this.errors
  }
}

/** What a combinator waits for. */
interface Quorum {
  readonly name: string
  /** How many values it needs, or else all of them. */
  readonly needs?: number
  /** Whether one failure is too many. */
  readonly strict: boolean
  /** Whether its value is the deciding stage's alone, and not a list. */
  readonly single?: boolean
}

/** `args` are an optional `cancelRemaining` flag, and then the stages. */
export function awaitQuorum<R>(quorum: Quorum, args: readonly unknown[]): CompletableFuture<R> {
  const { name, strict, single } = quorum
  const flagged = typeof args[0] === "boolean"
  const cancelRemaining = !flagged || args[0] === true
  const stages = stagesOf(name, args.slice(flagged ? 1 : 0))
  const needs = quorum.needs ?? stages.length
  requireCount(`${name}(count, ...stages)`, "count", needs, 0)
  if (needs > stages.length) {
    throw new IllegalArgumentException(
      `${name}(...stages): it needs ${needs} of the stages to succeed, but there are only ${stages.length}.`,
    )
  }

  const rule: Rule = (cell, sources) => {
    const values = sources.map((): unknown => undefined)
    const errors = [...values]
    let [successes, failures] = [0, 0]
    // The losers are marked first, so that nothing after the result sees them running.
    const decide = (outcome: [state: Cell["state"], result: unknown]): void => {
      detachInputs(cell)
      keepInReach(cell)
      if (cancelRemaining) cancelMany(sources, true, `${name}(...) no longer needs it`)
      settle(cell, ...outcome)
    }
    if (needs === 0) batch(decide, ["SUCCESS", values])
    return (source, index) => {
      if (source.state === "SUCCESS") {
        values[index] = source.result
        if (++successes === needs) batch(decide, ["SUCCESS", single ? source.result : values])
        return
      }
      source.unobserved?.markObserved()
      errors[index] = unwrapped(source.result)
      if (strict || ++failures > sources.length - needs)
        batch(decide, ["FAILED", new MultitargetException(errors)])
    }
  }
  return gatherInto(new CompletableFuture<R>(), name, [stages], rule, true)
}
