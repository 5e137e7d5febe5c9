import type { Context } from "@opentelemetry/api"
import type { Api } from "./api.ts"
import type { Propagator, TraceCarrier } from "./propagation.ts"

/** Fields of our own, for a process that has registered no propagator, or another one than its peer. */
const SPAN = "selvedge-span"
const STATE = "selvedge-trace-state"

/** Carries the active span, and whatever else the user's propagator carries, such as baggage. */
export function spanPropagator(api: Api): Propagator {
  return {
    inject: () => inject(api),
    within: (carrier, fn) => api.context.with(extract(api, carrier ?? {}), fn),
  }
}

function inject({ context, propagation, trace }: Api): TraceCarrier {
  const carrier: Record<string, string> = {}
  propagation.inject(context.active(), carrier)
  const span = trace.getSpanContext(context.active())
  if (span !== undefined) carrier[SPAN] = `${span.traceId}-${span.spanId}-${span.traceFlags}`
  if (span?.traceState !== undefined) carrier[STATE] = span.traceState.serialize()
  return carrier
}

function extract(api: Api, carrier: TraceCarrier): Context {
  const { propagation, trace } = api
  const extracted = propagation.extract(api.ROOT_CONTEXT, carrier)
  const [traceId = "", spanId = "", flags] = carrier[SPAN]?.split("-") ?? []
  const span = { traceId, spanId, traceFlags: Number(flags), isRemote: true }
  if (trace.getSpanContext(extracted) !== undefined || !trace.isSpanContextValid(span)) return extracted
  const state = carrier[STATE]
  return trace.setSpanContext(extracted, state ? { ...span, traceState: api.createTraceState(state) } : span)
}
