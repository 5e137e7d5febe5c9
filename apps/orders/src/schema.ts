import { type Pool, transaction } from "selvedge/pg"

/** Any number will do, as long as every instance of the service takes the same one. */
const MIGRATION_LOCK = 1

/** Makes the tables and the sample items, unless they exist. */
export function migrate(pool: Pool): Promise<void> {
  return transaction(pool, async (client) => {
    await client.query("SELECT pg_advisory_xact_lock($1)", [MIGRATION_LOCK])
    await client.query(
      "CREATE TABLE IF NOT EXISTS items (name text PRIMARY KEY, stock integer NOT NULL CHECK (stock >= 0))",
    )
    await client.query(`CREATE TABLE IF NOT EXISTS orders (
      id text PRIMARY KEY,
      item text NOT NULL REFERENCES items,
      quantity integer NOT NULL CHECK (quantity > 0),
      cents integer NOT NULL,
      hold text NOT NULL
    )`)
    await client.query(
      "INSERT INTO items VALUES ('linen', 1000), ('denim', 1000), ('silk', 10) ON CONFLICT DO NOTHING",
    )
  })
}
