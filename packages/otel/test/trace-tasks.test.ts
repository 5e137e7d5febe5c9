import { context, propagation, SpanStatusCode, trace } from "@opentelemetry/api"
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node"
import { injectTrace, withinTrace } from "@selvedge/otel/propagation"
import * as Effect from "effect/Effect"
import { all, map, openScope, retry, scope, sleep, spawn, timeout, toEffect, yieldNow } from "selvedge"
import { serve } from "selvedge/node"
import { traceTasks } from "selvedge/otel"
import { beforeEach, describe, expect, test } from "vitest"

const exporter = new InMemorySpanExporter()
const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
provider.register()
const tracer = provider.getTracer("test")

let stop: () => void
beforeEach(() => {
  exporter.reset()
  return (stop = traceTasks(tracer))
})

const spans = () => exporter.getFinishedSpans()
const named = (name: string) => spans().find((span) => span.name === name)!
const activeName = () => (trace.getActiveSpan() as { name?: string } | undefined)?.name
const parentOf = (name: string) =>
  spans().find((span) => span.spanContext().spanId === named(name).parentSpanContext?.spanId)?.name
const recorded = (name: string) =>
  named(name).events.map(({ attributes }) => attributes!["exception.message"])

test("only a task with a name option gets a span", async () => {
  await scope(function unnamed() {
    return scope(() => spawn(() => {}), { name: "named" })
  })
  expect(spans().map(({ name, attributes }) => [name, attributes])).toEqual([
    ["named", { "selvedge.outcome": "succeeded" }],
  ])
})

test("a span is active in the body, its children, its abort listeners and its cleanups, and ends last", async () => {
  const seen: unknown[] = []
  const task = spawn(
    async (s) => {
      s.defer(() => yieldNow().then(() => seen.push(activeName(), spans().length)))
      s.signal.addEventListener("abort", () => seen.push(activeName()))
      s.spawn(() => seen.push(activeName()))
      await sleep("1 hour").finally(() => seen.push(activeName()))
    },
    { name: "work" },
  )
  expect(activeName()).toBeUndefined()
  await task.cancel()
  expect(seen).toEqual(["work", "work", "work", "work", 0])
  expect(spans()).toHaveLength(1)
})

test("a span nests under the one that was active where its task began, which need not be its parent's", async () => {
  await scope(
    (s) => {
      s.spawn(() => {}, { name: "child" })
      tracer.startActiveSpan("query", (span) => (s.spawn(() => {}, { name: "under query" }), span.end()))
    },
    { name: "parent" },
  )
  expect(["parent", "child", "query", "under query"].map(parentOf)).toEqual([
    undefined,
    "parent",
    "parent",
    "query",
  ])
})

test.for<[string, (work: () => unknown, options: { name: string }) => PromiseLike<unknown>]>([
  ["timeout", (work, options) => timeout("1 hour", work, options)],
  ["all", (work, options) => all([work], options)],
  ["map", (work, options) => map([1, 2], work, { concurrency: 1, ...options })],
  ["retry", (work, options) => retry(work, options)],
  ["Effect work", (work, options) => scope(Effect.andThen(Effect.yieldNow, Effect.sync(work)), options)],
  ["toEffect", (work, options) => Effect.runPromise(toEffect(work, options))],
  [
    "openScope",
    async (work, options) => {
      await using opened = openScope(options)
      await opened.run(work)
    },
  ],
])("the name option of %s makes one span, which is active in the work", async ([, run]) => {
  const seen = new Set()
  await run(() => void seen.add(activeName()), { name: "work" })
  expect([[...seen], spans().map(({ name }) => name)]).toEqual([["work"], ["work"]])
})

test("a named server has a span, but its requests do not all join that one trace", async () => {
  const server = await serve((_request, response) => scope(() => void response.end(), { name: "request" }), {
    name: "server",
  })
  await fetch(server.url)
  await server.close()
  expect(spans().map(({ name, parentSpanContext }) => [name, parentSpanContext])).toEqual([
    ["request", undefined],
    ["server", undefined],
  ])
})

test("a failure sets the error status, and records the error and each suppressed one", async () => {
  const failing = scope(
    (s) => {
      s.defer(() => Promise.reject({ code: 7 }))
      s.defer(() => Promise.reject(new Error("second")))
      throw new Error("first")
    },
    { name: "work" },
  )
  await expect(failing).rejects.toThrow("first")
  expect(named("work").status).toEqual({ code: SpanStatusCode.ERROR, message: "first" })
  expect(named("work").attributes).toEqual({ "selvedge.outcome": "failed" })
  expect(recorded("work")).toEqual(["first", "second", "{ code: 7 }"])
})

test.for([undefined, null, "", 0])("a throw of %j is recorded", async (thrown) => {
  await scope(() => Promise.reject(thrown), { name: "work" }).catch(() => {})
  expect([named("work").status.code, recorded("work").length]).toEqual([SpanStatusCode.ERROR, 1])
})

test("a cancel is no error, even of a task that never starts", async () => {
  await spawn(() => sleep("1 hour"), { name: "cancelled" }).cancel()
  await spawn(() => {}, { name: "unstarted", signal: AbortSignal.abort() }).outcome()
  const expected = {
    status: { code: SpanStatusCode.UNSET },
    attributes: { "selvedge.outcome": "cancelled" },
    events: [],
  }
  expect(spans()).toMatchObject([expected, expected])
})

test("after the stop no span starts, and the open ones still end", async () => {
  const open = spawn(() => sleep("1 hour"), { name: "open" })
  stop()
  await scope(() => {}, { name: "later" })
  await open.cancel()
  expect(spans().map(({ name }) => name)).toEqual(["open"])
})

test("stopping twice leaves another tracer at work", async () => {
  const stopSecond = traceTasks(tracer)
  stopSecond()
  stopSecond()
  expect(await scope(injectTrace, { name: "work" })).toHaveProperty("traceparent")
  expect(spans()).toHaveLength(1)
})

test.for(["onStart", "onEnd"])("a span processor whose %s throws does not harm the task", async (hook) => {
  const processor = {
    onStart() {},
    onEnd() {},
    async forceFlush() {},
    async shutdown() {},
    [hook]: expect.unreachable,
  }
  const stopBroken = traceTasks(new NodeTracerProvider({ spanProcessors: [processor] }).getTracer("broken"))
  expect(await scope(() => "fine", { name: "work" }).finally(stopBroken)).toBe("fine")
})

test("a provider in place of a tracer is refused", () => {
  expect(() => traceTasks(provider as never)).toThrow(/tracer must be a tracer, such as trace.getTracer/)
})

describe("across processes", () => {
  /** The worker has a span of its own active, which is not the job's parent. */
  const runJob = (carrier: ReturnType<typeof injectTrace>) =>
    scope(() => withinTrace(carrier, () => scope(() => propagation.getActiveBaggage(), { name: "job" })), {
      name: "worker",
    })

  test("a job with no carrier starts a trace of its own", async () => {
    await runJob(undefined)
    expect(named("job").parentSpanContext).toBeUndefined()
  })

  test("nothing is carried while tracing is off", () => {
    stop()
    expect([tracer.startActiveSpan("caller", injectTrace), withinTrace({}, () => 7)]).toEqual([undefined, 7])
  })

  test("the user's propagator carries the span and the baggage", async () => {
    const baggage = propagation.setBaggage(
      context.active(),
      propagation.createBaggage({ user: { value: "ada" } }),
    )
    const received = await runJob(await context.with(baggage, () => scope(injectTrace, { name: "caller" })))
    expect([parentOf("job"), received?.getEntry("user")?.value]).toEqual(["caller", "ada"])
  })

  // Last, since it takes the propagator away.
  test("the span is carried with no propagator too", async () => {
    propagation.disable()
    await runJob(await scope(injectTrace, { name: "caller" }))
    expect(parentOf("job")).toBe("caller")
  })
})
