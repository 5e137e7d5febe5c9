// Hono shows a request's routes, but calls their handlers from a list that only a symbol of its own leads to.
import type { HonoRequest } from "hono"
import { watchStep } from "./chained-request.ts"

type Match = readonly [entry: [handler: unknown, route: unknown], parameters: unknown]

let matchKey: symbol | undefined

/** Watches the handlers that come after the running one. Does nothing if the list is not found. */
export function watchHonoChain(request: HonoRequest, adapter: unknown): void {
  if (matchKey === undefined || !(matchKey in request)) matchKey = findMatchKey(request)
  if (matchKey === undefined) return
  const matches = (request as unknown as Record<symbol, [Match[]]>)[matchKey]![0]
  const position = request.routeIndex
  // The adapter awaits the one after it by itself, unless it is combined with other middleware.
  const first = position + (matches[position]?.[0][0] === adapter ? 2 : 1)
  for (let index = first; index < matches.length; index++) watchStep(matches[index]![0], 0)
}

function findMatchKey(request: HonoRequest): symbol | undefined {
  return Object.getOwnPropertySymbols(Object.getPrototypeOf(request)).find(
    (key) => typeof Reflect.get(request, key)?.[0]?.[0]?.[0]?.[0] === "function",
  )
}
