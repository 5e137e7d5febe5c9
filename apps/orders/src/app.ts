import Koa, { type Context, type Next } from "koa"
import { suppressedErrors, timeout, TimeoutError } from "selvedge"
import { MultitargetException } from "selvedge/compat"
import { requestScope } from "selvedge/koa"
import { type Pool, transaction } from "selvedge/pg"
import { checkout, findOrder, MAX_UNITS, parseCart } from "./checkout.ts"
import { asOutage } from "./database.ts"
import { exportOrders, MAX_EXPORT } from "./export.ts"
import { checkName, checkWhole, HttpError, readJson } from "./http.ts"
import type { Partners } from "./partners.ts"
import { QuoteService } from "./quote.ts"

/** The routes keep their own deadlines. This much more is for a client that is slow to send or to read. */
const SLOW_CLIENT_MILLIS = 30_000

/** The service's routes. `longest` is the deadline in milliseconds, which a client's `x-deadline-ms` may shorten. */
export function ordersApp(pool: Pool, partners: Partners, longest: number): Koa {
  const quotes = new QuoteService(pool, partners)

  async function dispatch({ method, path, query, headers, req }: Context): Promise<[number, unknown]> {
    const asked = checkWhole("x-deadline-ms", Number(headers["x-deadline-ms"] ?? longest), 2 ** 31)
    const deadline = Math.min(asked, longest)
    const route = `${method} ${path}`

    if (route === "POST /orders") {
      const cart = parseCart(await readJson(req))
      return [
        201,
        await transaction(pool, (client) => checkout(client, partners, cart), { timeout: deadline }),
      ]
    }
    if (route === "GET /orders") {
      const after = query.after === undefined ? "" : checkName("after", query.after)
      const limit = checkWhole("limit", Number(query.limit ?? MAX_EXPORT), MAX_EXPORT)
      return [200, await exportOrders(pool, after, limit)]
    }
    if (route.startsWith("GET /orders/")) {
      const id = checkName("id", path.slice("/orders/".length))
      const order = await timeout(deadline, () => findOrder(pool, id))
      if (order === undefined) throw new HttpError(404, `There is no order with the id ${id}.`)
      return [200, order]
    }
    if (route === "GET /quote") {
      const quantity = checkWhole("quantity", Number(query.quantity ?? 1), MAX_UNITS)
      return [200, await quotes.quote(checkName("item", query.item), quantity, deadline)]
    }
    if (route === "GET /items") {
      const { rows } = await timeout(deadline, () =>
        pool.query("SELECT name, stock FROM items ORDER BY name"),
      )
      return [200, rows]
    }
    throw new HttpError(404, "The routes are POST /orders, GET /orders, /orders/<id>, /items and /quote.")
  }

  const app = new Koa()
  app.on("error", (error) => {
    const refusal = asRefusal(error)
    if (refusal?.status === 503) console.log("An answer was cut off: %s", String(refusal.cause))
    else console.error(error)
  })
  app.use(answerRefusals)
  app.use(requestScope({ timeout: longest + SLOW_CLIENT_MILLIS }))
  return app.use(async (context) => {
    const [status, body] = await dispatch(context)
    if (context.path === "/orders" && context.method === "GET") context.type = "application/x-ndjson"
    context.status = status
    context.body = body
  })
}

async function answerRefusals(context: Context, next: Next): Promise<void> {
  try {
    await next()
  } catch (error) {
    const refusal = asRefusal(error)
    // What is left is a bug, which Koa reports and answers with a bare 500.
    if (refusal === undefined) throw error
    const causes = [refusal.cause ?? [], suppressedErrors(error)].flat().map(String)
    if (refusal.status >= 500) console.log("%d %s %j", refusal.status, refusal.message, causes)
    context.status = refusal.status
    context.body = { error: refusal.message }
  }
}

function asRefusal(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error
  if (error instanceof MultitargetException) return asRefusal(error.cause)
  if (error instanceof TimeoutError)
    return new HttpError(504, "The deadline passed, and nothing was changed.")
  return asOutage(error)
}
