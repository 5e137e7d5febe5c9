import { wrongKind } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { CancellationException, unwrapped } from "../errors.ts"

/** Futures share one listener for each signal, since Node warns of a long list. */
const followers = new WeakMap<AbortSignal, Set<Cell>>()

function cancelFor(signal: AbortSignal, cells: Cell[]): void {
  cancelMany(
    cells,
    true,
    new CancellationException("The future's signal was aborted", { cause: signal.reason }),
  )
}

function onAbort(this: AbortSignal): void {
  cancelFor(this, [...followers.get(this)!])
}

/** Cancels a future when `signal` aborts. The link ends when the future is done. */
export function cancelOnAbort(cell: Cell, signal: AbortSignal): void {
  if (typeof signal?.addEventListener !== "function") {
    throw wrongKind("cancelOn(signal)", "signal", "an AbortSignal, such as controller.signal", signal)
  }
  if (signal.aborted || cell.done) return cancelFor(signal, [cell])
  const cells = followers.get(signal) ?? new Set()
  followers.set(signal, cells.add(cell))
  signal.addEventListener("abort", onAbort)
  cell.watch(() => {
    if (cells.delete(cell) && cells.size === 0) signal.removeEventListener("abort", onAbort)
  })
}

/** An abort may cancel another future that has a signal, and so on. Past this many, the next gets a fresh stack. */
const MAX_NESTED_ABORTS = 64
let nestedAborts = 0

function abort(controller: AbortController, reason: unknown): void {
  if (nestedAborts >= MAX_NESTED_ABORTS) return queueMicrotask(() => abort(controller, reason))
  nestedAborts++
  try {
    controller.abort(reason)
  } finally {
    nestedAborts--
  }
}

/** A signal that aborts if the future ends without a value. */
export function signalOf(cell: Cell): AbortSignal {
  const controller = new AbortController()
  cell.whenDone(({ state, result }) => {
    if (state !== "SUCCESS") abort(controller, unwrapped(result))
  })
  return controller.signal
}
