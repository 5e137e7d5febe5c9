import { Readable } from "node:stream"
import QueryStream from "pg-query-stream"
import { currentScope } from "selvedge"
import type { Pool } from "selvedge/pg"

export const MAX_EXPORT = 100_000

/** Orders as lines of JSON, read as fast as the client takes them. The request keeps its connection until then. */
export async function exportOrders(pool: Pool, after: string, limit: number): Promise<Readable> {
  const client = await currentScope().acquire(
    () => pool.connect(),
    (borrowed) => borrowed.release(),
  )
  const page = "SELECT id, item, quantity, cents FROM orders WHERE id > $1 ORDER BY id LIMIT $2"
  async function* lines(): AsyncGenerator<string> {
    for await (const order of client.query(new QueryStream(page, [after, limit], { batchSize: 50 }))) {
      yield `${JSON.stringify(order)}\n`
    }
  }
  return Readable.from(lines())
}
