// @hono/node-server replaces `Response` by a light class, which keeps its body in a private field. Asking one for
// its `body` builds a real Response and a stream, which costs more than the rest of a small request.

let cacheKey: symbol | undefined

/** True only if the body is surely buffered. If the field is not found, the caller must look at `body`. */
export function isKnownBuffered(response: Response): boolean {
  if (cacheKey === undefined || !(cacheKey in response)) {
    const key = Object.getOwnPropertySymbols(response).find(({ description }) => description === "cache")
    if (key === undefined) return false
    cacheKey = key
  }
  const cache: unknown = Reflect.get(response, cacheKey)
  if (!Array.isArray(cache) || typeof cache[0] !== "number") return false
  const body: unknown = cache[1]
  return body === null || typeof body === "string" || body instanceof Uint8Array
}
