import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node"
import { scope } from "selvedge"
import { connect, localBroker } from "selvedge/cluster"
import { traceTasks } from "selvedge/otel"
import { expect, onTestFinished, test } from "vitest"

test("a remote job's span is a child of its caller's, not of the task that runs the worker", async () => {
  const exporter = new InMemorySpanExporter()
  const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
  provider.register()
  onTestFinished(traceTasks(provider.getTracer("test")))
  await using broker = await localBroker()
  await using caller = await connect(broker.url)
  await scope(
    async () => {
      await using worker = await connect(broker.url)
      await worker.work({ outer: () => worker.run("inner"), inner: () => 1 })
      await scope(() => caller.run("outer"), { name: "request" })
    },
    { name: "service" },
  )
  await provider.forceFlush()
  const spans = exporter.getFinishedSpans()
  const nameOf = (id?: string) => spans.find((span) => span.spanContext().spanId === id)?.name
  expect(
    Object.fromEntries(spans.map((span) => [span.name, nameOf(span.parentSpanContext?.spanId)])),
  ).toEqual({
    inner: "outer",
    outer: "request",
    request: "service",
    service: undefined,
  })
})
