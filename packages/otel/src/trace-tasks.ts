import { inspect, types } from "node:util"
import type { Span, Tracer } from "@opentelemetry/api"
import { type Observation, observeTasks } from "@selvedge/core/instrument"
import { noop, show } from "@selvedge/core/util"
import type { Outcome } from "selvedge"
import { type Api, loadApi } from "./api.ts"
import { addPropagator } from "./propagation.ts"
import { spanPropagator } from "./span-propagator.ts"

const UNTRACED: Observation = { around: (fn) => fn(), ended: noop }

/**
 * Makes a span of each task that has a `name` option, and returns the function that stops doing so. Spans that are
 * open at the stop still end.
 *
 * A span has the task's name, is active inside the task, nests under the span that was active where the task began,
 * and ends after the cleanups. Its attribute `selvedge.outcome` is the outcome's status. A failure sets the error
 * status, and records the error and each suppressed one. A cancel is no error. Throws a `TypeError` if `tracer` is
 * no tracer.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node"
 * import { scope } from "selvedge"
 * import { traceTasks } from "selvedge/otel"
 *
 * const exporter = new InMemorySpanExporter()
 * const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
 * provider.register()
 *
 * const stop = traceTasks(provider.getTracer("orders"))
 * await scope(() => "paid", { name: "charge" })
 * stop()
 *
 * await provider.forceFlush()
 * assert.deepEqual(exporter.getFinishedSpans()[0]?.attributes, { "selvedge.outcome": "succeeded" })
 * ```
 */
export function traceTasks(tracer: Tracer): () => void {
  if (typeof (tracer as Partial<Tracer> | undefined)?.startSpan !== "function") {
    throw new TypeError(
      `traceTasks(tracer): tracer must be a tracer, such as trace.getTracer("my-service"), but it is ${show(tracer)}.`,
    )
  }
  const api = loadApi()
  const stops = [observeTasks(({ name }) => startSpan(api, tracer, name)), addPropagator(spanPropagator(api))]
  return () => stops.splice(0).forEach((stop) => stop())
}

/** A sampler or a span processor is the user's code, and what it throws must not reach the kernel. */
function startSpan(api: Api, tracer: Tracer, name: string): Observation {
  const complain = (error: unknown): void => api.diag.error(`selvedge: cannot trace "${name}"`, error)
  try {
    const parent = api.context.active()
    const span = tracer.startSpan(name, undefined, parent)
    const context = api.trace.setSpan(parent, span)
    return {
      around: (fn) => api.context.with(context, fn),
      ended(outcome) {
        for (const step of [() => record(api, span, outcome), () => span.end()]) {
          try {
            step()
          } catch (error) {
            complain(error)
          }
        }
      },
    }
  } catch (error) {
    complain(error)
    return UNTRACED
  }
}

function record(api: Api, span: Span, outcome: Outcome): void {
  span.setAttribute("selvedge.outcome", outcome.status)
  if (outcome.status !== "failed") return
  const first = asException(outcome.error)
  span.setStatus({
    code: api.SpanStatusCode.ERROR,
    message: typeof first === "string" ? first : first.message,
  })
  for (const error of [outcome.error, ...outcome.suppressed]) span.recordException(asException(error))
}

/** Any value may be thrown, and the SDK drops one that has neither a name nor a message. */
function asException(thrown: unknown): Error | string {
  if (thrown instanceof Error || types.isNativeError(thrown)) return thrown
  return typeof thrown === "string" && thrown !== "" ? thrown : inspect(thrown)
}
