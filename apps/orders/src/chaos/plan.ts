import type { Partners } from "../partners.ts"

/** Another session holds this item's row for the whole run, so a checkout of it blocks until it is stopped. */
export const LOCKED_ITEM = "locked"
export const ITEMS: readonly string[] = Array.from({ length: 40 }, (_, index) => `item-${index}`)

/** A quote has no order id by which pricing could find its plan, so this quantity tells it to hang. */
export const HANGING_QUANTITY = 999

/** How many orders an export asks for: several batches of the service's cursor. */
export const EXPORT_SIZE = 120

/** What a partner does with a call: answer after that many milliseconds, or go wrong. */
export type Conduct = number | "fail" | "reset" | "hang"

/** One request and all that will go wrong with it. */
export interface Plan extends Record<keyof Partners, Conduct> {
  readonly id: string
  readonly item: string
  readonly quantity: number
  readonly kind: "checkout" | "quote" | "export" | "declined" | "bad JSON" | "too large" | "half a body"
  /** Milliseconds until the client leaves. */
  readonly leaveAfter?: number
  readonly deadline?: number
  /** Picks a connection of the service for the database to kill, from 0 to 1. */
  readonly kill?: number
}

/** The status, or why there was none. A "short stream" ended cleanly, with orders missing. */
export type Answer = number | "left" | "cut off" | "no answer" | "stream cut" | "short stream"

/** Whether a correct service could answer so. Any request may lose its connection to the database, and get 503. */
export function isAllowed(
  { kind, item, pricing, payment, leaveAfter, deadline }: Plan,
  answer: Answer,
): boolean {
  if (answer === 503 || (answer === "left" && leaveAfter) || (answer === 504 && deadline)) return true
  if (kind === "export") return answer === 200 || answer === "stream cut"
  if (item === "unknown") return answer === 404
  const conduct = [pricing, payment]
  if (conduct.includes("fail") || conduct.includes("reset")) return answer === 502
  if (conduct.includes("hang") || item === LOCKED_ITEM) return false
  return (
    answer ===
    { checkout: 201, quote: 200, declined: 402, "bad JSON": 400, "too large": 413, "half a body": "left" }[
      kind
    ]
  )
}

/** A plan depends on the seed and the index alone. Where each fault lands depends on the machine too. */
export function planFor(seed: number, index: number): Plan {
  const random = generator(Math.imul(seed, 0x2c1b_3c6d) ^ Math.imul(index, 0x297a_2d39))
  const upTo = (max: number): number => 1 + Math.floor(random() * max)
  const pick = <T>(...choices: readonly T[]): T => choices[upTo(choices.length) - 1]!
  const partner = pick("pricing", "payment")
  const stop = pick<Partial<Plan>>({ leaveAfter: upTo(80) }, { deadline: upTo(80) })
  const plain: Plan = {
    id: `order-${index}`,
    item: pick(...ITEMS),
    quantity: upTo(3),
    kind: "checkout",
    pricing: upTo(6) - 1,
    payment: upTo(6) - 1,
  }
  const faults: [percent: number, Partial<Plan>][] = [
    [20, stop],
    [6, { ...stop, item: LOCKED_ITEM }],
    [6, { ...stop, [partner]: "hang" }],
    [5, { [partner]: pick("fail", "reset") }],
    [3, { pricing: "hang", payment: "hang", [partner]: pick("fail", "reset") }],
    [4, { kind: "quote" }],
    [2, { ...stop, kind: "quote", pricing: "hang" }],
    [3, { kind: "export" }],
    [3, { kind: "export", leaveAfter: upTo(15) }],
    [2, { kill: random() }],
    [4, { kind: pick("declined", "bad JSON", "too large") }],
    [1, { item: "unknown" }],
    [1, { kind: "half a body", leaveAfter: upTo(10) }],
  ]
  let roll = random() * 100
  return { ...plain, ...faults.find(([percent]) => (roll -= percent) < 0)?.[1] }
}

/** Numbers from 0 to 1: a counter, put through an integer hash. */
function generator(state: number): () => number {
  return () => {
    let bits = (state = (state + 0x9e37_79b9) | 0)
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0_aaad)
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a_2d97)
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32
  }
}
