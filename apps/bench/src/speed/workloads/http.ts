import { executionAsyncResource } from "node:async_hooks"
import { fork } from "node:child_process"
import { once } from "node:events"
import { createServer, type IncomingMessage, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { OURS, type Subject, type Workload, workloadFile } from "../workload.ts"

const host = "127.0.0.1"

// If a full collection finds no tick queued, V8 drops the shape of Node's tick objects, and `process.nextTick` can stay
// four times slower for good. Which side that hits depends on what it loads, so every side keeps one tick alive.
process.nextTick(() => Reflect.set(globalThis, Symbol("a tick"), executionAsyncResource()))

function reply(request: IncomingMessage, response: ServerResponse): void {
  response.setHeader("content-type", "application/json")
  response.end(JSON.stringify({ path: request.url, ok: true }))
}

/** The client is another process, so this one's CPU time is the server's alone. */
export function underLoad(
  port: number,
  closeServer: () => PromiseLike<unknown>,
  dialect: "plain" | "trpc" = "plain",
): Subject {
  const client = fork(workloadFile("http-client"), [String(port), dialect], { execArgv: [] })
  const exited = once(client, "exit")
  return {
    async run({ size }) {
      client.send(size)
      const [rightReplies] = await Promise.race([
        once(client, "message"),
        exited.then(() => Promise.reject(new Error("The HTTP client ended early."))),
      ])
      return rightReplies as number
    },
    async close() {
      if (client.connected) client.disconnect()
      await exited
      await closeServer()
    },
  }
}

export const http: Workload = {
  id: "http",
  title: "A small JSON reply through `serve`",
  meter: "cpu",
  plan: { size: 10_000, warmUps: 3, trials: 7 },
  targets: { "node:http": 1.1 },
  expected: (items) => items.length,
  sides: {
    async [OURS]() {
      const { serve } = await import("selvedge/node")
      const { port, close } = await serve(reply, { host })
      return underLoad(port, close)
    },
    async "node:http"() {
      const server = createServer(reply).listen(0, host)
      await once(server, "listening")
      return underLoad((server.address() as AddressInfo).port, () => server[Symbol.asyncDispose]())
    },
  },
}
