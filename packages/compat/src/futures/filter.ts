import { isThenable, show } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import { scope } from "selvedge"
import { functionOf } from "../arguments.ts"
import { NoSuchElementException } from "../errors.ts"

/** Whether an optional argument after the predicate is the error supplier, and not an executor or `enlist`. */
function isErrorSupplier(argument: unknown): boolean {
  return typeof argument === "function" || typeof (argument as { apply?: unknown })?.apply === "function"
}

/** Reads `thenFilter`'s arguments. Returns a stage function that throws for a refused value, and the other arguments. */
export function filterOf(predicate: unknown, args: readonly unknown[]): [check: unknown, rest: unknown[]] {
  const call = "thenFilter(predicate, errorSupplier)"
  const test = functionOf<[unknown], unknown>(call, "predicate", predicate, "test")
  const given = isErrorSupplier(args[0])
  const errorFor = given
    ? functionOf<[unknown], unknown>(call, "errorSupplier", args[0], "apply")
    : (value: unknown) => new NoSuchElementException(`thenFilter refused ${show(value)}`)
  function thenFilter(value: unknown): unknown {
    const check = (passed: unknown): void => {
      if (!passed) throw errorFor(value)
    }
    const passed = test(value)
    if (Effect.isEffect(passed)) return scope(passed).then(check)
    return isThenable(passed) ? passed.then(check) : check(passed)
  }
  return [thenFilter, args.slice(given ? 1 : 0)]
}
