import type { IncomingMessage } from "node:http"

/** The most bytes in a request's body. */
export const BODY_LIMIT = 16 * 1024

/** A refusal whose message is written for the client. */
export class HttpError extends Error {
  readonly status: number

  constructor(status: number, message: string, options?: ErrorOptions) {
    super(message, options)
    this.status = status
  }
}

/** Reads a body that must be a JSON object. */
export async function readJson(request: IncomingMessage): Promise<Record<string, unknown>> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length
    if (size > BODY_LIMIT) break
    chunks.push(chunk)
  }
  if (size > BODY_LIMIT) {
    // The rest is thrown away as it comes. Closing the connection could lose the answer.
    request.resume()
    throw new HttpError(413, `The body is over the limit of ${BODY_LIMIT} bytes.`)
  }
  let body: unknown
  try {
    body = JSON.parse(Buffer.concat(chunks).toString())
  } catch (cause) {
    throw new HttpError(400, "The body is not valid JSON.", { cause })
  }
  if (typeof body === "object" && body !== null && !Array.isArray(body))
    return body as Record<string, unknown>
  throw new HttpError(400, "The body must be a JSON object.")
}

export function checkName(field: string, value: unknown): string {
  if (typeof value === "string" && /^[\w-]{1,64}$/.test(value)) return value
  throw new HttpError(400, `${field} must be 1 to 64 letters, digits, dashes or underscores.`)
}

export function checkWhole(field: string, value: unknown, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= max) return value
  throw new HttpError(400, `${field} must be a whole number from 1 to ${max}.`)
}
