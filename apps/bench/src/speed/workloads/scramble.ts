const ROUNDS = 500_000

/** A CPU-bound job, in which each step needs the one before. */
export function scramble(seed: number): number {
  let state = seed
  for (let round = 0; round < ROUNDS; round++)
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + round) | 0
  return state
}
