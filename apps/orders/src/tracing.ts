import { BatchSpanProcessor, ConsoleSpanExporter, NodeTracerProvider } from "@opentelemetry/sdk-trace-node"
import { traceTasks } from "selvedge/otel"

/** Makes a span of each named task, and returns the function that stops that. Put your own exporter here. */
export function startTracing(destination: string | undefined): () => Promise<void> {
  if (destination && destination !== "console") {
    throw new RangeError(`TRACES must be "console" or unset, but it is ${JSON.stringify(destination)}.`)
  }
  const spanProcessors = destination ? [new BatchSpanProcessor(new ConsoleSpanExporter())] : []
  const provider = new NodeTracerProvider({ spanProcessors })
  provider.register()
  const stop = traceTasks(provider.getTracer("orders"))
  return () => {
    stop()
    return provider.shutdown()
  }
}
