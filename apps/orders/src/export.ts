import { Readable } from "node:stream"
import QueryStream from "pg-query-stream"
import { currentScope } from "selvedge"
import type { Pool } from "selvedge/pg"
import { asOutage } from "./database.ts"

export const MAX_EXPORT = 100_000

/** Orders as lines of JSON, read as fast as the client takes them. The request keeps its connection until then. */
export async function exportOrders(pool: Pool, after: string, limit: number): Promise<Readable> {
  const client = await currentScope().acquire(
    () => pool.connect(),
    (borrowed) => borrowed.release(),
  )
  const page = "SELECT id, item, quantity, cents FROM orders WHERE id > $1 ORDER BY id LIMIT $2"
  async function* lines(): AsyncGenerator<string> {
    try {
      for await (const order of client.query(new QueryStream(page, [after, limit], { batchSize: 50 }))) {
        yield `${JSON.stringify(order)}\n`
      }
    } catch (error) {
      // No middleware sees a stream's error. If no line has been sent yet, Koa answers with the error's status.
      throw asOutage(error) ?? error
    }
  }
  return Readable.from(lines())
}
