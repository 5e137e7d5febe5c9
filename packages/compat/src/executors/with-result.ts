import { isThenable, NativePromise } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Body } from "../arguments.ts"

/**
 * `body`, with `result` in place of its value. It stays in its job's own task: a scope around it would cancel
 * whatever it has scheduled as soon as it returned.
 */
export function withResult(body: Body, result: unknown): Body {
  return (scope) => {
    const ran = body(scope)
    if (isThenable(ran)) return NativePromise.resolve(ran).then(() => result)
    return Effect.isEffect(ran) ? Effect.as(ran, result) : result
  }
}
