import { createServer, type Server } from "node:net"

/** Answers each Redis command with OK, which passes for a handshake too. No argument may hold a `*`. */
export function redisServer(): Server {
  return createServer((socket) => {
    socket.on("data", (chunk: Buffer) => {
      const commands = chunk.toString().split("*").length - 1
      socket.write("+OK\r\n".repeat(commands))
    })
  })
}
