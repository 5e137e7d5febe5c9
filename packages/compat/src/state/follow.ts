// A composed stage follows the future that its function gave: it ends as that future does.
import { NativePromise } from "@selvedge/core/util"
import { unwrapped } from "../errors.ts"
import type { Cell } from "./cell.ts"
import { type Dependent, Link } from "./links.ts"
import { forward } from "./publish.ts"

/** The function returned the future. `cancelTree` passes from that future to the stage. */
export const RETURNED: Dependent = { sourceDone: (source, target) => forward(source, target!) }

/** The function's promise was resolved with the future. As through any `await`, a cancel passes only as a failure. */
export const AWAITED: Dependent = { sourceDone: (source, target) => forward(source, target!) }

/** Whether the link's target only passes on the result of its source. */
export function isFollowing(link: Link): boolean {
  return link.dependent === RETURNED || link.dependent === AWAITED
}

type Resolve = (value: unknown) => void

/** The promises that are to end as a composed stage does, each with the depth of its own stage. */
export class Promised implements Dependent {
  // Two arrays, since a compose loop keeps an entry for each round.
  #resolvers: Resolve[] = []
  #depths: number[] = []

  /** Those of `cell`, which is pending. */
  static of(cell: Cell): Promised {
    let link = cell.firstLink
    while (link !== undefined && !(link.dependent instanceof Promised)) link = link.next
    return (link ?? new Link(cell, new Promised(), undefined, false)).dependent as Promised
  }

  /** Moves those of `from` that are at least `depth` deep to `to`. */
  static move(from: Cell, to: Cell, depth: number): void {
    for (let link = from.firstLink; link !== undefined; link = link.next) {
      const source = link.dependent
      if (!(source instanceof Promised)) continue
      const [resolvers, depths, target] = [source.#resolvers, source.#depths, Promised.of(to)]
      source.#resolvers = []
      source.#depths = []
      for (const [index, at] of depths.entries()) (at < depth ? source : target).add(resolvers[index]!, at)
    }
  }

  add(resolve: Resolve, depth: number): void {
    this.#resolvers.push(resolve)
    this.#depths.push(depth)
  }

  sourceDone({ state, result }: Cell): void {
    if (this.#resolvers.length === 0) return
    const ending = state === "SUCCESS" ? result : NativePromise.reject(unwrapped(result))
    for (const resolve of this.#resolvers) resolve(ending)
  }
}
