// `dependent()` and `defaultAsyncOn()` give another view of one future, and `unwrap()` takes one such layer off.
import { cellOf, type Handle, restyle, type Style, styleOf } from "../state/handle.ts"
import type { Executor, PromiseOrigin } from "../types.ts"

interface Viewable<F> extends Handle {
  newIncompleteFuture(): F
}

/** The future that each view was made from. */
const viewed = new WeakMap<Handle, Handle>()

function viewOf<F extends Handle>(future: Viewable<F>, style: Style): F {
  return restyle(future.newIncompleteFuture(), style, cellOf(future))
}

function layerOver<F extends Handle>(future: Viewable<F>, style: Style): F {
  const view = viewOf(future, style)
  viewed.set(view, future)
  return view
}

/** A view whose later stages enlist `enlists`. */
export function enlistingView<F extends Handle>(future: Viewable<F>, enlists: PromiseOrigin): F {
  const style = styleOf(future)
  return layerOver(future, { ...style, enlists, bound: style.bound && { ...style.bound, last: false } })
}

/** A view whose later `Async` stages run on `executor`. */
export function boundView<F extends Handle>(future: Viewable<F>, executor: Executor): F {
  const style = styleOf(future)
  const before = style.bound?.before ?? { executor: style.executor, sticky: style.sticky }
  return layerOver(future, { ...style, executor, sticky: false, bound: { before, last: true } })
}

/** The future under a view, or a view of a later stage without the newest layer. Undefined if it has no layer. */
export function withoutLayer<F extends Handle>(future: Viewable<F>): F | undefined {
  const style = styleOf(future)
  const { bound, enlists } = style
  if (viewed.has(future)) return viewed.get(future) as F
  if (enlists !== undefined && !bound?.last) return viewOf(future, { ...style, enlists: undefined })
  return bound && viewOf(future, { ...style, ...bound.before, bound: undefined })
}
