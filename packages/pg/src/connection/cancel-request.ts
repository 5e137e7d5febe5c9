import { Socket } from "node:net"
import type * as pg from "pg"
import { driver, type DriverClient, type Wire } from "../driver.ts"

/** A name may stand for several servers, and only the one that has the session knows its key. */
function socketTo(address: string | undefined): Socket {
  const socket = new Socket()
  if (address === undefined) return socket
  const connect = socket.connect.bind(socket)
  return Object.assign(socket, { connect: (port: number) => connect(port, address) })
}

/**
 * The protocol's CancelRequest, on a connection of its own that is made as the client's was. It needs no
 * session, so it works when the pool or the server is full. It hits whichever statement is running when it
 * lands, and the server hangs up once it has passed it on.
 */
export class CancelRequest {
  /** From now until the hang-up, it may land at any time. */
  sent = false
  readonly #wire: Wire
  #onClose: ((error: unknown) => void) | undefined

  constructor(client: DriverClient, stream: pg.ClientConfig["stream"], onClose: (error: unknown) => void) {
    const { host, port, ssl, sslNegotiation } = client
    const isPath = host.startsWith("/")
    const address = isPath ? undefined : (client.connection.stream as Socket).remoteAddress
    const config = { ssl, sslNegotiation, stream: stream ?? (() => socketTo(address)) }
    const wire = (this.#wire = new driver.Connection(config) as Wire)
    const send = (): void => {
      this.sent = true
      wire.cancel(client.processID, client.secretKey)
    }
    const close = (error?: unknown): void => {
      const tell = this.#onClose
      this.abort()
      tell?.(error)
    }
    this.#onClose = onClose
    wire.on("error", close).on("end", close).on("sslconnect", send)
    wire.on("connect", () => {
      if (!ssl) send()
      else if (sslNegotiation !== "direct") wire.requestSsl()
    })
    if (isPath) wire.connect(`${host}/.s.PGSQL.${port}`)
    else wire.connect(port, host)
  }

  /** Closes the connection, and reports nothing more. */
  abort(): void {
    this.#onClose = undefined
    this.#wire.stream.destroy()
  }
}
