import type { ServerResponse } from "node:http"

const ANNOUNCEMENT = /^connection: close\r\n/im

/**
 * Has an answer that has not begun say `Connection: close`, unless it turns out to be a stream. After that header,
 * Node 20's `fetch` takes a chunked body that was cut for a whole one.
 */
export function announceClose(response: ServerResponse): void {
  if (response.headersSent || response.getHeader("connection") === "close") return
  response.setHeader("connection", "close")
  let begun = false
  const withdraw = (): void => {
    if (begun) return
    begun = true
    // `writeHead` only stores the head, which goes out with the first write. No public call can change it.
    const stored = response as ServerResponse & { _header?: string | undefined }
    if (response.chunkedEncoding) stored._header = stored._header?.replace(ANNOUNCEMENT, "")
    else if (!response.headersSent && !response.hasHeader("content-length"))
      response.removeHeader("connection")
  }
  for (const name of ["write", "flushHeaders"] as const) {
    const method = response[name].bind(response) as (...args: unknown[]) => never
    response[name] = (...args: unknown[]): never => {
      withdraw()
      return method(...args)
    }
  }
}
