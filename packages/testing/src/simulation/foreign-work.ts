import { types } from "node:util"

/** What to do with a generator in the place of a scenario. */
export const WRAP_THE_GENERATOR = "Write (sim) => Effect.gen(function* () { ... }), or an async function."

const EFFECT_3 = Symbol.for("effect/Effect")
/** Values of Effect 3 that are Effects too, and that hold no work. */
const PLAIN_DATA = new Set(["Success", "Some", "None", "Left", "Right"])

/** The error for work that user code gave back and nothing would run, with which a run would pass in silence. */
export function refusalOf(who: string, result: unknown): TypeError | undefined {
  if (types.isGeneratorObject(result)) {
    return new TypeError(`${who} returned a generator, which nothing would run. ${WRAP_THE_GENERATOR}`)
  }
  if (!isEffect3(result)) return undefined
  return new TypeError(
    `${who} returned an Effect of version 3, which nothing would run. Return one of version 4, or that version's Effect.runPromise(effect).`,
  )
}

function isEffect3(value: unknown): boolean {
  if (typeof value !== "object" || value === null || !(EFFECT_3 in value) || value instanceof Error)
    return false
  return !PLAIN_DATA.has(Reflect.get(value, "_tag") as string)
}
