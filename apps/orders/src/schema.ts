import type { Database } from "./database.ts"

/** Any number will do, as long as every instance of the service takes the same one. */
const MIGRATION_LOCK = 1

/** Makes the tables and the sample items, unless they exist. */
export function migrate(database: Database): Promise<void> {
  return database.transaction(async (sql) => {
    await sql("SELECT pg_advisory_xact_lock($1)", [MIGRATION_LOCK])
    await sql(
      "CREATE TABLE IF NOT EXISTS items (name text PRIMARY KEY, stock integer NOT NULL CHECK (stock >= 0))",
    )
    await sql(`CREATE TABLE IF NOT EXISTS orders (
      id text PRIMARY KEY,
      item text NOT NULL REFERENCES items,
      quantity integer NOT NULL CHECK (quantity > 0),
      cents integer NOT NULL,
      hold text NOT NULL
    )`)
    await sql(
      "INSERT INTO items VALUES ('linen', 1000), ('denim', 1000), ('silk', 10) ON CONFLICT DO NOTHING",
    )
  })
}
