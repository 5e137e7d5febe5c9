import pg from "pg"
import type { Scope } from "selvedge"
import { UNIT_PRICE } from "../local/partners.ts"
import { type Answer, ITEMS, LOCKED_ITEM, type Plan } from "./plan.ts"

const SESSIONS = "FROM pg_stat_activity WHERE application_name = 'orders'"

/** After these, the client has been told that nothing changed. After a 503 or no answer, it cannot know. */
const REFUSALS: readonly Answer[] = [400, 402, 404, 409, 413, 502, 504]

/** Opens a session of its own, which lasts as long as `s`. */
export async function connect(s: Scope, url: string): Promise<pg.Client> {
  const client = new pg.Client(url).on("error", () => {})
  s.defer(() => client.end())
  await client.connect()
  return client
}

/** Asks PostgreSQL itself what the service has done. */
export class Auditor {
  readonly #pool: pg.Pool
  readonly #startingStock: number

  private constructor(pool: pg.Pool, startingStock: number) {
    this.#pool = pool
    this.#startingStock = startingStock
  }

  /** Stocks the shop, and takes the lock on the locked item. */
  static async start(s: Scope, url: string, stock: number): Promise<Auditor> {
    const pool = new pg.Pool({ connectionString: url, max: 1, idleTimeoutMillis: 0 }).on("error", () => {})
    s.defer(() => pool.end())
    await pool.query("DELETE FROM items")
    await pool.query("INSERT INTO items SELECT unnest($1::text[]), $2", [[...ITEMS, LOCKED_ITEM], stock])
    const holder = await connect(s, url)
    await holder.query("BEGIN")
    await holder.query("SELECT FROM items WHERE name = $1 FOR UPDATE", [LOCKED_ITEM])
    return new Auditor(pool, stock)
  }

  /** Counts the service's sessions. */
  async sessions(): Promise<Record<"open" | "inTransaction" | "running" | "blocked", number>> {
    const { rows } = await this.#pool.query(`SELECT count(*)::int AS open,
      count(xact_start)::int AS "inTransaction",
      count(*) FILTER (WHERE state = 'active')::int AS running,
      count(*) FILTER (WHERE wait_event_type = 'Lock')::int AS blocked ${SESSIONS}`)
    return rows[0]
  }

  /** Kills the session at `place`, from 0 to 1, and says whether there was one. */
  async kill(place: number): Promise<boolean> {
    const { rows } = await this.#pool.query(
      `SELECT pg_terminate_backend((array_agg(pid))[1 + floor(count(*) * $1::float)]) AS killed ${SESSIONS}`,
      [place],
    )
    return rows[0].killed === true
  }

  /** Checks the tables against each other, and against what each client was told. */
  async books(answers: ReadonlyMap<Plan, Answer>): Promise<{ orders: number; problems: string[] }> {
    const { rows } = await this.#pool.query("SELECT id, item, quantity, cents FROM orders")
    const { rows: unbalanced } = await this.#pool.query(
      "SELECT name FROM items WHERE stock + (SELECT coalesce(sum(quantity), 0) FROM orders WHERE item = name) <> $1",
      [this.#startingStock],
    )
    const orders = new Map(rows.map((row) => [row.id, row]))
    const problems = unbalanced.map(({ name }) => `the stock and orders of ${name} do not add up`)
    for (const [{ id, item, quantity }, answer] of answers) {
      const order = orders.get(id)
      if (order === undefined) {
        if (answer === 201) problems.push(`${id} was confirmed but does not exist`)
      } else if (REFUSALS.includes(answer)) problems.push(`${id} was refused with ${answer} but exists`)
      else if (order.item !== item || order.quantity !== quantity || order.cents !== quantity * UNIT_PRICE) {
        problems.push(`${id} is not what was ordered`)
      }
    }
    return { orders: orders.size, problems }
  }
}
