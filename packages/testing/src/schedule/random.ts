/** Numbers from 0 up to 1, as `Math.random` gives. */
export type Random = () => number

/** A 32-bit FNV-1a hash, which may go on from an earlier one. Stored tokens depend on it. */
export function hash(text: string, from = 0x811c9dc5): number {
  let value = from
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193)
  return value >>> 0
}

/** A Weyl sequence through MurmurHash3's finalizer. Stored tokens depend on it, through `Math.random`. */
export function seeded(seed: number): Random {
  let state = seed | 0
  return () => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
  }
}

/** A whole number from 0 up to `count`. */
export function below(random: Random, count: number): number {
  return Math.floor(random() * count)
}

/** At most `count` of the items, in their order, each as likely as any other. */
export function sample<T>(random: Random, items: readonly T[], count: number): T[] {
  let wanted = count
  return items.filter((_, at) => random() * (items.length - at) < wanted && wanted-- > 0)
}
