import type { IncomingMessage } from "node:http"
import { suppressedErrors, timeout, TimeoutError } from "selvedge"
import { MultitargetException } from "selvedge/compat"
import type { RequestHandler } from "selvedge/node"
import { checkout, findOrder, MOST_UNITS, parseCart } from "./checkout.ts"
import { DatabaseUnavailable } from "./connection.ts"
import type { Database } from "./database.ts"
import { checkName, checkWhole, HttpError, readJson, sendJson } from "./http.ts"
import type { Partners } from "./partners.ts"
import { QuoteService } from "./quote.ts"

/** The service's routes. `longest` is the deadline in milliseconds, which a client's `x-deadline-ms` may shorten. */
export function ordersApp(database: Database, partners: Partners, longest: number): RequestHandler {
  const quotes = new QuoteService(database.sql, partners)

  async function dispatch(request: IncomingMessage): Promise<[status: number, body: unknown]> {
    const [path = "", query] = request.url!.split("?")
    const asked = checkWhole("x-deadline-ms", Number(request.headers["x-deadline-ms"] ?? longest), 2 ** 31)
    const deadline = Math.min(asked, longest)
    const route = `${request.method} ${path}`

    if (route === "POST /orders") {
      const cart = parseCart(await readJson(request))
      return [201, await database.transaction((sql) => checkout(sql, partners, cart), deadline)]
    }
    if (route.startsWith("GET /orders/")) {
      const id = checkName("id", path.slice("/orders/".length))
      const order = await timeout(deadline, () => findOrder(database.sql, id))
      if (order === undefined) throw new HttpError(404, `There is no order with the id ${id}.`)
      return [200, order]
    }
    if (route === "GET /quote") {
      const parameters = new URLSearchParams(query)
      const quantity = checkWhole("quantity", Number(parameters.get("quantity") ?? 1), MOST_UNITS)
      return [200, await quotes.quote(checkName("item", parameters.get("item")), quantity, deadline)]
    }
    if (route === "GET /items") {
      return [200, await timeout(deadline, () => database.sql("SELECT name, stock FROM items ORDER BY name"))]
    }
    throw new HttpError(404, "The routes are POST /orders, GET /orders/<id>, GET /items and GET /quote.")
  }

  return async (request, response) => {
    try {
      sendJson(response, ...(await dispatch(request)))
    } catch (error) {
      const refusal = asRefusal(error)
      // What is left is a cancellation, or a bug that `serve` logs and answers with a bare 500.
      if (refusal === undefined) throw error
      const causes = [refusal.cause ?? [], suppressedErrors(error)].flat().map(String)
      if (refusal.status >= 500) console.log("%d %s %j", refusal.status, refusal.message, causes)
      sendJson(response, refusal.status, { error: refusal.message })
    }
  }
}

function asRefusal(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error
  if (error instanceof MultitargetException) return asRefusal(error.cause)
  if (error instanceof DatabaseUnavailable) return new HttpError(503, error.message, { cause: error.cause })
  if (error instanceof TimeoutError)
    return new HttpError(504, "The deadline passed, and nothing was changed.")
  return undefined
}
