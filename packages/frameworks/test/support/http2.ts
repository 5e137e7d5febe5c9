import { connect, constants } from "node:http2"
import { onTestFinished } from "vitest"

/** A GET over HTTP/2 without TLS, which `fetch` cannot make. As there, a reset rejects the call or breaks the body. */
export function getOverHttp2(url: string, signal?: AbortSignal): Promise<Response> {
  const session = connect(url).on("error", () => {})
  onTestFinished(() => session.destroy())
  const stream = session.request()
  signal?.addEventListener("abort", () => stream.close(constants.NGHTTP2_CANCEL))
  return new Promise((resolve, reject) => {
    const body = new ReadableStream({
      start(controller) {
        stream.on("data", (chunk) => controller.enqueue(chunk)).on("error", () => {})
        stream.on("close", () => {
          if (stream.rstCode === constants.NGHTTP2_NO_ERROR) return controller.close()
          const error = new Error(`The stream was reset with code ${stream.rstCode}`)
          controller.error(error)
          reject(error)
        })
      },
    })
    stream.on("response", (head) => resolve(new Response(body, { status: head[":status"]! })))
  })
}
