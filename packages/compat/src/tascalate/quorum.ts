import { requireCount } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { keepInReach } from "../state/lineage.ts"
import { detachInputs } from "../state/links.ts"
import { batch, settle } from "../state/publish.ts"
import { describeError, IllegalArgumentException, Throwable, unwrapped } from "../errors.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import { gatherInto, type Rule, stagesOf } from "../futures/gather.ts"

/**
 * Too many of a combinator's stages failed. `cause` is the first error in the list.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { MultitargetException, Promises } from "selvedge/compat"
 *
 * const boom = new Error("boom")
 * const error = await Promises.all(Promises.success(1), Promises.failure(boom)).catch((thrown) => thrown)
 * assert.ok(error instanceof MultitargetException)
 * assert.deepEqual(error.getExceptions(), [undefined, boom])
 * ```
 */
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

  /** The same as `cause`. Tascalate wraps it in an `Optional`. */
  getFirstException(): unknown {
    return this.cause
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

/** `args` are an optional limit on failures, an optional `cancelRemaining` flag, and then the stages or a map of them. */
export function awaitQuorum<R>(quorum: Quorum, args: readonly unknown[]): CompletableFuture<R> {
  const { name, strict, single } = quorum
  const limited = !strict && !single && typeof args[0] === "number" && typeof args[1] === "boolean"
  const [flag, ...others] = args.slice(limited ? 1 : 0)
  const cancelRemaining = flag !== false
  const given = typeof flag === "boolean" ? others : args
  const keys = given.length === 1 && given[0] instanceof Map ? [...given[0].keys()] : undefined
  const stages = stagesOf(name, keys ? [[...(given[0] as Map<unknown, unknown>).values()]] : given)
  const needs = quorum.needs ?? stages.length
  requireCount(`${name}(count, ...stages)`, "count", needs, 0)
  if (needs > stages.length) {
    throw new IllegalArgumentException(
      `${name}(...stages): it needs ${needs} of the stages to succeed, but there are only ${stages.length}.`,
    )
  }

  // As in Tascalate, a negative limit is no limit.
  const limit = limited && !((args[0] as number) < 0) ? (args[0] as number) : Infinity
  requireCount(`${name}(count, maxErrors, cancelRemaining, ...stages)`, "maxErrors", limit, 0)
  const maxFailures = strict ? 0 : Math.min(limit, stages.length - needs)

  const rule: Rule = (cell, sources) => {
    const values = sources.map((): unknown => undefined)
    const errors = [...values]
    const winners: number[] = []
    let failures = 0
    const valueOf = (last: unknown): unknown => {
      if (keys === undefined) return single ? last : values
      return new Map(winners.sort((a, b) => a - b).map((index) => [keys[index], values[index]]))
    }
    // The losers are marked first, so that nothing after the result sees them running.
    const decide = (outcome: [state: Cell["state"], result: unknown]): void => {
      detachInputs(cell)
      keepInReach(cell)
      if (cancelRemaining) cancelMany(sources, true, `${name}(...) no longer needs it`)
      settle(cell, ...outcome)
    }
    if (needs === 0) batch(decide, ["SUCCESS", valueOf(undefined)])
    return (source, index) => {
      if (source.state === "SUCCESS") {
        values[index] = source.result
        if (winners.push(index) === needs) batch(decide, ["SUCCESS", valueOf(source.result)])
        return
      }
      source.unobserved?.markObserved()
      errors[index] = unwrapped(source.result)
      if (++failures > maxFailures) batch(decide, ["FAILED", new MultitargetException(errors)])
    }
  }
  return gatherInto(new CompletableFuture<R>(), name, [stages], rule, true)
}
