import { checkWork, rejecting, show } from "../util/arguments.ts"
import { NativePromise } from "../util/native-promise.ts"
import type { ScopeOptions, ValueOf, Work } from "../util/types.ts"
import { Group, type MemberListener } from "./group.ts"
import { checkOptions } from "./options.ts"

type Works = readonly Work<unknown>[] | []

/** Options for a combinator. `onDiscard` gets each value that was produced but is not returned. */
export type GroupOptions<A = unknown> = Omit<ScopeOptions<A>, "supervise">

/** What a combinator does as each member ends, and what it gives once all have. */
interface Policy extends MemberListener {
  result(): unknown
}

function combine<R>(
  name: string,
  works: Works,
  options: GroupOptions<never> | undefined,
  policyFor: (group: Group) => Policy,
): Promise<R> {
  return rejecting(() => {
    const signature = `${name}(works)`
    if (!Array.isArray(works)) {
      throw new TypeError(
        `${signature}: works must be an array, such as [() => a(), () => b()], but it is ${show(works)}.`,
      )
    }
    const members: Work<unknown>[] = Array.from(works)
    for (const [index, work] of members.entries()) checkWork(signature, work, `works[${index}]`)
    checkOptions(`${name}(works, options)`, options)
    return Group.run(name, options, (group) => {
      const policy = policyFor(group)
      for (const [index, work] of members.entries())
        group.start(`${name}[${index}]`, work, work, index, policy)
      return group.joined().then(() => policy.result())
    })
  })
}

/**
 * Runs all the work at once, waits for all of it, and gives the values in order. The first failure cancels the
 * rest, and is thrown once they have ended.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { all } from "selvedge"
 *
 * const [user, feed] = await all([async () => "Ada", async () => ["hello"]])
 * assert.deepEqual({ user, feed }, { user: "Ada", feed: ["hello"] })
 * ```
 */
export function all<const W extends Works>(
  works: W,
  options?: GroupOptions<ValueOf<W[number]>>,
): Promise<{ -readonly [K in keyof W]: ValueOf<W[K]> }> {
  return combine("all", works, options, (group) => {
    const values: unknown[] = []
    return {
      value: (value, index) => void (values[index] = value),
      error: (error) => group.task.fail(error),
      result: () => values,
    }
  })
}

/**
 * Runs all the work at once, waits for all of it, and gives each result in the shape of `Promise.allSettled`. A
 * member's failure is a result, but a cancel or a `timeout` of the whole is thrown.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { allSettled } from "selvedge"
 *
 * const results = await allSettled([async () => "sent", () => Promise.reject(new Error("bounced"))])
 * assert.deepEqual(results.map(({ status }) => status), ["fulfilled", "rejected"])
 * ```
 */
export function allSettled<const W extends Works>(
  works: W,
  options?: GroupOptions<ValueOf<W[number]>>,
): Promise<{ -readonly [K in keyof W]: PromiseSettledResult<ValueOf<W[K]>> }> {
  return combine("allSettled", works, options, (group) => {
    const results: PromiseSettledResult<unknown>[] = []
    return {
      value: (value, index) => void (results[index] = { status: "fulfilled", value }),
      error(reason, index) {
        results[index] = { status: "rejected", reason }
        group.absorb(reason)
      },
      result: () => results,
    }
  })
}

/**
 * Settles as the first work to end does, once the losers have been cancelled and have ended. A loser's value is
 * dropped unless there is an `onDiscard`, so for channels use `select`. An empty array is a `RangeError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { race, sleep } from "selvedge"
 *
 * assert.equal(await race([() => sleep("1 hour").then(() => "primary"), async () => "replica"]), "replica")
 * ```
 */
export function race<const W extends Works>(
  works: W,
  options?: GroupOptions<ValueOf<W[number]>>,
): Promise<ValueOf<W[number]>> {
  if (Array.isArray(works) && works.length === 0) {
    return NativePromise.reject(
      new RangeError("race(works): works is empty, so it could never end. Pass at least one."),
    )
  }
  return combine("race", works, options, (group) => firstValue(group, (error) => group.task.fail(error), []))
}

/**
 * Gives the first value, once the losers have been cancelled and have ended. If all the work fails, it throws an
 * `AggregateError` of the failures.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { any } from "selvedge"
 *
 * assert.equal(await any([() => Promise.reject(new Error("down")), async () => "mirror"]), "mirror")
 * ```
 */
export function any<const W extends Works>(
  works: W,
  options?: GroupOptions<ValueOf<W[number]>>,
): Promise<ValueOf<W[number]>> {
  const errors: unknown[] = []
  return combine("any", works, options, (group) =>
    firstValue(
      group,
      (error, index) => {
        errors[index] = error
        group.absorb(error)
      },
      errors,
    ),
  )
}

function firstValue(group: Group, error: Policy["error"], errors: unknown[]): Policy {
  let winner: { value: unknown } | undefined
  return {
    value(value) {
      winner = { value }
      group.decide()
    },
    error,
    result() {
      if (winner === undefined) throw new AggregateError(errors, "All the work failed")
      return winner.value
    },
  }
}
