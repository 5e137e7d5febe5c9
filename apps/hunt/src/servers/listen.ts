import { once } from "node:events"
import type { AddressInfo, Server } from "node:net"

/** Listens on loopback without keeping the process alive, and resolves to the port. */
export async function listen(server: Server): Promise<number> {
  // A reset is the client's to report.
  server.on("connection", (socket) => socket.on("error", () => {}))
  await once(server.listen(0, "127.0.0.1").unref(), "listening")
  return (server.address() as AddressInfo).port
}
