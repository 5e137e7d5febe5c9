import { createServer, type Server } from "node:net"

function message(type: string, body: string): Buffer {
  const bytes = Buffer.from(`${type}\0\0\0\0${body}`)
  bytes.writeInt32BE(bytes.length - 1, 1)
  return bytes
}

const READY = message("Z", "I")
const WELCOME = Buffer.concat([message("R", "\0\0\0\0"), READY])
const NO_ROWS = Buffer.concat([message("C", "SELECT 0\0"), READY])

/** Speaks enough of PostgreSQL's protocol to let anyone in, and to answer each simple query with no rows. */
export function postgresServer(): Server {
  return createServer((socket) => {
    let unread = Buffer.alloc(0)
    // The startup message alone has no type byte.
    let typeBytes = 0
    socket.on("data", (chunk: Buffer) => {
      unread = Buffer.concat([unread, chunk])
      while (unread.length >= typeBytes + 4) {
        const size = typeBytes + unread.readInt32BE(typeBytes)
        if (unread.length < size) return
        if (typeBytes === 0) socket.write(WELCOME)
        else if (unread.toString("latin1", 0, 1) === "Q") socket.write(NO_ROWS)
        else socket.end()
        unread = unread.subarray(size)
        typeBytes = 1
      }
    })
  })
}
