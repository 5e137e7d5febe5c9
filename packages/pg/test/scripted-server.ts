import { createServer, type Socket } from "node:net"
import type { Sim } from "selvedge/testing"

const CANCEL_REQUEST = 80_877_102

const int32 = (value: number) => Buffer.from([value >> 24, value >> 16, value >> 8, value])

function message(type: string, ...parts: (Buffer | string)[]) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
  return Buffer.concat([Buffer.from(type), int32(body.length + 4), body])
}

const failure = (severity: string, code: string, text: string) =>
  message("E", `S${severity}\0C${code}\0M${text}\0\0`)

/** Calls back with each whole message. The first has no type. */
function readMessages(socket: Socket, onMessage: (type: string, body: Buffer) => void) {
  let unread = Buffer.alloc(0)
  let typeLength = 0
  socket.on("data", (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk])
    while (unread.length >= typeLength + 4) {
      const end = typeLength + unread.readInt32BE(typeLength)
      if (unread.length < end) return
      const [type, body] = [unread.toString("latin1", 0, typeLength), unread.subarray(typeLength + 4, end)]
      unread = unread.subarray(end)
      typeLength = 1
      onMessage(type, body)
    }
  })
}

/**
 * Enough of PostgreSQL for the simulated network. It takes `BEGIN`, `COMMIT`, `ROLLBACK`, `INSERT <name>` and
 * `SLEEP <name>`, which never ends by itself. As in the real one, a cancel request hits whatever is running.
 */
export class ScriptedServer {
  readonly committed: string[] = []
  /** The statements that a cancel request hit. */
  readonly hit: string[] = []
  /** By process id. */
  readonly backends: Backend[] = []
  readonly sim: Sim

  constructor(sim: Sim) {
    this.sim = sim
    createServer((socket) => this.#accept(socket)).listen(5432)
  }

  #accept(socket: Socket) {
    let backend: Backend | undefined
    socket.on("error", () => {})
    readMessages(socket, (type, body) => {
      if (type === "Q") void backend!.run(body.toString("utf8", 0, body.length - 1))
      else if (type === "X") socket.end()
      else if (body.readInt32BE() === CANCEL_REQUEST) {
        this.backends[body.readInt32BE(4)]!.cancel()
        socket.end()
      } else {
        backend = new Backend(this, socket)
        const pid = this.backends.push(backend) - 1
        backend.ready(message("R", int32(0)), message("K", int32(pid), int32(0)))
      }
    })
  }
}

class Backend {
  /** Idle, in a transaction, or in one that has failed. */
  status: "I" | "T" | "E" = "I"
  running: string | undefined
  #uncommitted: string[] = []
  #interrupt = new AbortController()
  readonly server: ScriptedServer
  readonly socket: Socket

  constructor(server: ScriptedServer, socket: Socket) {
    this.server = server
    this.socket = socket
    socket.on("close", () => this.running?.startsWith("SLEEP") && this.#interrupt.abort())
  }

  ready(...before: Buffer[]) {
    this.socket.write(Buffer.concat([...before, message("Z", this.status)]))
  }

  cancel() {
    if (this.running === undefined) return
    this.server.hit.push(this.running)
    this.#interrupt.abort()
  }

  async run(text: string) {
    const { sim } = this.server
    const [command, name] = text.toUpperCase().startsWith("INSERT") ? text.split(" ") : [text.toUpperCase()]
    const { signal } = (this.#interrupt = new AbortController())
    this.running = text
    if (command!.startsWith("SLEEP")) await new Promise((wake) => signal.addEventListener("abort", wake))
    else await sim.io(text, { signal, maxLatency: 10 }).catch(() => {})
    this.running = undefined
    const answer = signal.aborted ? this.#fail("57014", "canceling statement") : this.#apply(command!, name)
    // The session may be killed once the statement has had its effect, a commit included.
    if (sim.fault("the session is killed")) this.socket.end(failure("FATAL", "57P01", "terminating"))
    else this.ready(answer)
  }

  #apply(command: string, name: string | undefined) {
    if (this.status === "E" && command === "COMMIT") command = "ROLLBACK"
    if (this.status === "E" && command !== "ROLLBACK") return this.#fail("25P02", "transaction is aborted")
    if (command === "INSERT") this.#uncommitted.push(name!)
    else this.status = command === "BEGIN" ? "T" : "I"
    if (command === "ROLLBACK") this.#uncommitted = []
    if (this.status === "I") this.server.committed.push(...this.#uncommitted.splice(0))
    return message("C", command === "INSERT" ? "INSERT 0 1\0" : `${command}\0`)
  }

  #fail(code: string, text: string) {
    if (this.status === "T") this.status = "E"
    return failure("ERROR", code, text)
  }
}
