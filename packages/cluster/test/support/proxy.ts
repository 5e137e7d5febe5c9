import { once } from "node:events"
import { type AddressInfo, createConnection, createServer, type Socket } from "node:net"
import { Transform } from "node:stream"
import type { TestContext } from "vitest"

/** A way to the broker that a test can break. Answers come through at `bytesPerMs` on each connection. */
export async function startProxy(target: string, { onTestFinished }: TestContext, bytesPerMs = Infinity) {
  const url = new URL(target)
  const port = Number(url.port)
  const sockets = new Set<Socket>()
  let state: "open" | "cut" | "silent" = "open"
  let lastRequest: string | undefined
  const slowly = () =>
    new Transform({
      transform: (chunk, _, done) => void setTimeout(done, chunk.length / bytesPerMs, null, chunk),
    })
  const silence = () => {
    state = "silent"
    for (const socket of sockets) socket.unpipe().pause()
  }
  const keep = (socket: Socket) => {
    sockets.add(socket.setNoDelay().on("error", () => {}))
    return socket.on("close", () => sockets.delete(socket))
  }
  const server = createServer((near) => {
    keep(near)
    if (state === "cut") near.destroy()
    if (state !== "open") return
    const far = keep(createConnection(port, "127.0.0.1"))
    near.on("close", () => far.destroy()).pipe(far)
    far.on("close", () => near.destroy())
    far.pipe(bytesPerMs === Infinity ? near : slowly().on("data", (chunk) => near.write(chunk)))
    near.on("data", (chunk) => {
      if (lastRequest === undefined || !chunk.includes(lastRequest)) return
      lastRequest = undefined
      silence()
    })
  }).listen(0, "127.0.0.1")
  await once(server, "listening")
  url.port = String((server.address() as AddressInfo).port)
  const cut = () => {
    state = "cut"
    for (const socket of sockets) socket.destroy()
  }
  onTestFinished(() => {
    cut()
    server.close()
  })
  return {
    url: url.href,
    /** Resets each connection, and each new one. */
    cut,
    /** Lets no byte through, and closes nothing. The connections that it has stay that way for good. */
    silence,
    /** Falls silent once it has passed on a request that holds `text`, so that only the answer is lost. */
    silenceAfter: (text: string) => void (lastRequest = text),
    mend: () => void (state = "open"),
  }
}
