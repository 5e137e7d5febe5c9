// The load generator. Told a number, it makes that many requests, and answers with how many replies were right.
// It writes to bare sockets because Node's own client is slower than the servers, and would leave them idle.
import { connect, type Socket } from "node:net"

const CONNECTIONS = 32
const IDLE_LIMIT = 60_000

const port = Number(process.argv[2])
/** tRPC takes its input in the query, wraps its result, and sends that in chunks. */
const trpc = process.argv[3] === "trpc"
let total = 0
let sent = 0
let answered = 0
let right = 0

/** A keep-alive connection with one request in flight. Calling the result sends the next, if one is left. */
function open(): () => void {
  const socket: Socket = connect({ host: "127.0.0.1", port, noDelay: true }).setEncoding("latin1")
  let path = ""
  let text = ""

  const sendNext = (): void => {
    if (sent === total) return
    path = `/${sent++}`
    socket.write(`GET ${trpc ? `/reply?input=%22${path}%22` : path} HTTP/1.1\r\nhost: localhost\r\n\r\n`)
  }

  socket.on("data", (chunk: string) => {
    text += chunk
    const headEnd = text.indexOf("\r\n\r\n")
    if (headEnd === -1) return
    const body = text.slice(headEnd + 4)
    if (body.length < Number(/content-length: (\d+)/i.exec(text)?.[1])) return
    if (trpc && !body.endsWith("\r\n0\r\n\r\n")) return
    const data = `{"path":"${path}","ok":true}`
    if (text.startsWith("HTTP/1.1 200 ") && (trpc ? body.includes(`{"data":${data}}`) : body === data))
      right++
    text = ""
    if (++answered === total) process.send!(right)
    else sendNext()
  })
  socket.setTimeout(IDLE_LIMIT, () => socket.destroy(new Error("The server stopped answering.")))
  socket.on("end", () => socket.destroy(new Error("The server closed a connection.")))
  return sendNext
}

const connections = Array.from({ length: CONNECTIONS }, open)

process.on("message", (requests: number) => {
  total = requests
  sent = answered = right = 0
  for (const sendNext of connections) sendNext()
})
process.on("disconnect", () => process.exit())
