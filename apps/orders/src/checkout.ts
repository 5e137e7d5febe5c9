import { randomUUID } from "node:crypto"
import { all } from "selvedge"
import type { Queryable } from "./database.ts"
import { checkName, checkWhole, HttpError } from "./http.ts"
import { authorize, type Partners, price } from "./partners.ts"

export const MAX_UNITS = 1000

export interface Cart {
  /** Sending the same id again gives the same order, so a client that got no answer can safely retry. */
  readonly id: string
  readonly item: string
  readonly quantity: number
  readonly card: string
}

export interface Order extends Omit<Cart, "card"> {
  readonly cents: number
}

export function parseCart({ id = randomUUID(), item, quantity, card }: Record<string, unknown>): Cart {
  return {
    id: checkName("id", id),
    item: checkName("item", item),
    quantity: checkWhole("quantity", quantity, MAX_UNITS),
    card: checkName("card", card),
  }
}

export async function findOrder(db: Queryable, id: string): Promise<Order | undefined> {
  return (await db.query<Order>("SELECT id, item, quantity, cents FROM orders WHERE id = $1", [id])).rows[0]
}

/** Runs inside a transaction. It has no cleanup code: wherever it stops, the transaction undoes it. */
export async function checkout(
  db: Queryable,
  partners: Partners,
  { id, item, quantity, card }: Cart,
): Promise<Order> {
  const lock = "SELECT stock FROM items WHERE name = $1 FOR UPDATE"
  const [row] = (await db.query<{ stock: number }>(lock, [item])).rows
  if (row === undefined) throw new HttpError(404, `There is no item named ${item}.`)
  const earlier = await findOrder(db, id)
  if (earlier?.item === item && earlier.quantity === quantity) return earlier
  if (earlier !== undefined) throw idTaken(id)
  if (row.stock < quantity) throw new HttpError(409, `Only ${row.stock} of ${item} are left.`)

  await db.query("UPDATE items SET stock = stock - $2 WHERE name = $1", [item, quantity])
  const [cents, hold] = await all([
    () => price(partners, item, quantity, id),
    () => authorize(partners, id, card),
  ])
  const insert = "INSERT INTO orders VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING RETURNING id"
  if ((await db.query(insert, [id, item, quantity, cents, hold])).rowCount === 0) throw idTaken(id)
  return { id, item, quantity, cents }
}

function idTaken(id: string): HttpError {
  return new HttpError(409, `The id ${id} belongs to a different order.`)
}
