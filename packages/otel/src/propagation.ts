// Carries a trace to another process. This file loads nothing of OpenTelemetry: `traceTasks` plugs that in.

/** A trace context as plain text fields, safe for JSON and for structured clone. */
export type TraceCarrier = Readonly<Record<string, string>>

/** Writes the active trace context to a carrier, and reads it back. */
export interface Propagator {
  inject(): TraceCarrier
  within<R>(carrier: TraceCarrier | undefined, fn: () => R): R
}

/** One entry for each `traceTasks` that has not been stopped. */
const propagators: Propagator[] = []

/** Turns propagation on. Call the returned function once, to undo that. */
export function addPropagator(propagator: Propagator): () => void {
  propagators.push(propagator)
  return () => void propagators.splice(propagators.indexOf(propagator), 1)
}

/** The active trace context, or undefined while tracing is off. */
export function injectTrace(): TraceCarrier | undefined {
  return propagators[0]?.inject()
}

/** Calls `fn` with the carrier's span as the active one, or with none if there is no carrier. */
export function withinTrace<R>(carrier: TraceCarrier | undefined, fn: () => R): R {
  const propagator = propagators[0]
  return propagator === undefined ? fn() : propagator.within(carrier, fn)
}
