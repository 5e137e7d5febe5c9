import { createHash } from "node:crypto"

/** What one call does, and what is done to it. */
export interface Plan {
  readonly id: string
  /** How long the job works, in milliseconds. `Infinity` is sent as null, and ends only by a cancel. */
  readonly work: number | null
  readonly cleanup: number
  readonly fails: boolean
  readonly children: readonly Plan[]
  readonly attempts: number
  readonly stop?: { readonly by: "signal" | "timeout"; readonly after: number }
}

export const FAULTS = ["killed worker", "killed caller", "broker restart"] as const
export type Fault = (typeof FAULTS)[number]

const MAX_DEPTH = 2
const CALLS_PER_FAULT = 250

/** Numbers in [0, 1) that depend only on the seed and the key. */
export function randomFor(seed: number, key: string): () => number {
  let drawn = 0
  return () => createHash("sha256").update(`${seed} ${key} ${drawn++}`).digest().readUInt32BE() / 2 ** 32
}

export function planFor(seed: number, id: string, depth = 0): Plan {
  const random = randomFor(seed, id)
  const stopped = random() < 0.4
  const fanOut = depth < MAX_DEPTH && random() < 0.15 ? [1, 2] : []
  return {
    id,
    work: stopped && random() < 0.5 ? null : Math.floor(random() * 20),
    cleanup: Math.floor(random() * 10),
    fails: random() < 0.05,
    children: fanOut.map((n) => planFor(seed, `${id}.${n}`, depth + 1)),
    // From outside, a cancelled retry cannot be told from the lost attempt before it, which may rightly run on.
    attempts: !stopped && depth === 0 && random() < 0.3 ? 3 : 1,
    // Most stops come early, where they race the queue and the claim.
    ...(stopped && {
      stop: { by: random() < 0.5 ? "signal" : "timeout", after: Math.floor(random() ** 2 * 400) },
    }),
  }
}

/** The faults, by the call before which each strikes. Each kind comes at least once. */
export function faultsFor(seed: number, calls: number): Map<number, Fault> {
  const random = randomFor(seed, "faults")
  const count = Math.max(FAULTS.length, Math.floor(calls / CALLS_PER_FAULT))
  const first = Math.floor(random() * FAULTS.length)
  return new Map(
    Array.from({ length: count }, (_, n) => [
      Math.floor(((n + 0.5 + random() / 2) * calls) / (count + 0.5)),
      FAULTS[(first + n) % FAULTS.length]!,
    ]),
  )
}
