// What the core assumes of Effect and Node beyond their stable public API. docs/private-apis.md lists each.
import { once } from "node:events"
import { createServer, get, type IncomingMessage, request, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { text } from "node:stream/consumers"
import { Effect, Exit, FiberDiagnostics, Metric, Scope } from "effect"
import { map, spawn } from "selvedge"
import { describe, expect, onTestFinished, test } from "vitest"
import { gate } from "./support.ts"

const ownFiber = Effect.withFiber(Effect.succeed)

describe("Effect", () => {
  test("keeps a Scope's finalizers in its state, oldest first, and lets them be taken out", () => {
    const ran: string[] = []
    const finalizers = ["a", "b"].map((name) => () => Effect.sync(() => ran.push(name)))
    const scope = Scope.makeUnsafe()
    Effect.runSync(Scope.addFinalizerExit(scope, finalizers[0]!))
    expect(scope.state).toMatchObject({ _tag: "Open", finalizer: finalizers[0], finalizers: undefined })
    Effect.runSync(Scope.addFinalizerExit(scope, finalizers[1]!))
    expect([...(scope.state as Scope.State.Open).finalizers!.values()]).toEqual(finalizers)
    scope.state = Scope.makeUnsafe().state
    Effect.runSync(Scope.close(scope, Exit.void))
    expect(ran).toEqual([])
  })

  test("says on a fiber whether it is interruptible", () => {
    const flag = Effect.map(ownFiber, (fiber) => Reflect.get(fiber, "interruptible"))
    expect(Effect.runSync(Effect.all([flag, Effect.uninterruptible(flag)]))).toEqual([true, false])
  })

  test("hands out a restore that changes nothing only in an uninterruptible region", () => {
    const unchanged = Effect.uninterruptibleMask((restore) =>
      Effect.succeed(restore(Effect.void) === Effect.void),
    )
    expect(Effect.runSync(Effect.all([unchanged, Effect.uninterruptible(unchanged)]))).toEqual([false, true])
  })

  test("caches a fiber's Supervisor and metrics on the fiber", () => {
    const watchers = Effect.map(ownFiber, ({ cache }) => [cache.supervisor, cache.runtimeMetrics])
    const supervisor = FiberDiagnostics.makeUnsafe()
    expect(Effect.runSync(watchers)).toEqual([undefined, undefined])
    expect(Effect.runSync(Effect.withSupervisor(watchers, supervisor))[0]).toBeDefined()
    expect(Effect.runSync(Metric.enableRuntimeMetrics(watchers))[1]).toBeDefined()
  })

  test("rejects an interrupted runPromise with the message that counts as a cancel", async () => {
    const task = spawn(({ signal }) => Effect.runPromise(Effect.never, { signal }))
    await task.cancel()
    expect(task.state).toBe("cancelled")
  })
})

describe("Node", () => {
  async function listen(handler: RequestListener) {
    const server = createServer(handler).listen(0, "127.0.0.1")
    onTestFinished(() => server.close().closeAllConnections())
    await once(server, "listening")
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  }

  test("fails the body of an aborted http.get with the error that counts as a cancel", async () => {
    const url = await listen((_, response) => response.write("half"))
    const reading = gate()
    const task = spawn(async ({ signal }) => {
      const response = await new Promise<IncomingMessage>((resolve) =>
        get(url, { signal }, resolve).on("error", () => {}),
      )
      reading.open()
      await text(response)
    })
    await reading.promise
    await task.cancel()
    expect(task.state).toBe("cancelled")
  })

  test("spares the connection of a request that is destroyed with no socket", async () => {
    const url = await listen((upload, response) => {
      map(upload, () => Promise.reject(new Error("bad item"))).catch(() => response.writeHead(400).end())
    })
    const client = request(url, { method: "POST" }).on("error", () => {})
    client.write("an upload that stalls")
    const [response] = await once(client, "response")
    expect(response.statusCode).toBe(400)
  })
})
