/** The status that nginx logs for a client that left, and that tRPC took over. */
export const CLIENT_LEFT = 499
/** Also the status of a request that nothing has answered yet. */
export const NOT_FOUND = 404
export const FAILED = 500
export const UNAVAILABLE = 503
export const TIMED_OUT = 504

/** No Content, Reset Content and Not Modified. */
export const BODILESS: ReadonlySet<number> = new Set([204, 205, 304])

/** The statuses that an adapter answers with by itself. */
export const STATUS_TEXTS = {
  [CLIENT_LEFT]: "Client Closed Request",
  [FAILED]: "Internal Server Error",
  [UNAVAILABLE]: "Service Unavailable",
  [TIMED_OUT]: "Gateway Timeout",
} as const

export type Status = keyof typeof STATUS_TEXTS

/** Why a request was stopped before its handler could answer. */
export interface Stop {
  readonly status: Exclude<Status, typeof FAILED>
  readonly error: Error
}

/** The handler's headers describe an answer that is not sent. A browser needs these to see even the status. */
export function isKeptOnRefusal(header: string): boolean {
  return header === "connection" || header === "vary" || header.startsWith("access-control-")
}
