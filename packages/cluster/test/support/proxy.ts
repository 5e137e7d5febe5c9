import { once } from "node:events"
import { type AddressInfo, createConnection, createServer, type Socket } from "node:net"
import type { TestContext } from "vitest"

/** A way to the broker that a test can break. */
export async function startProxy(target: string, { onTestFinished }: TestContext) {
  const url = new URL(target)
  const port = Number(url.port)
  const sockets = new Set<Socket>()
  let state: "open" | "cut" | "silent" = "open"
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
    far.on("close", () => near.destroy()).pipe(near)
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
    silence() {
      state = "silent"
      for (const socket of sockets) socket.unpipe().pause()
    },
    mend: () => void (state = "open"),
  }
}
