import { Redis } from "ioredis"
import pg from "pg"

/** BullMQ keeps these for each queue: its settings, its counters and the end of its event log. */
const BOOKKEEPING = /^bull:selvedge-default:(meta|id|events|marker|stalled|stalled-check)$/
const TABLES = ["job", "relay_node", "relay_subscription", "relay_inbox", "relay_retained"]

/** What the broker still holds, read with its own client. */
export async function leftovers(
  url: string,
): Promise<{ readonly tickets: number; readonly nodes: number; readonly all: string[] }> {
  if (url.startsWith("redis")) {
    const client = new Redis(url)
    try {
      const all = (await client.keys("*")).filter((key) => !BOOKKEEPING.test(key))
      const count = (pattern: RegExp): number => all.filter((key) => pattern.test(key)).length
      return { tickets: count(/^bull:selvedge/), nodes: count(/:node$/), all }
    } finally {
      client.disconnect()
    }
  }
  const client = new pg.Client(url)
  await client.connect()
  try {
    const query = TABLES.map((table) => `SELECT '${table}' AS name FROM bullmq.${table}`).join(" UNION ALL ")
    const names = (await client.query<{ name: string }>(query)).rows.map(({ name }) => name)
    const count = (table: string): number => names.filter((name) => name === table).length
    const all = [...new Set(names)].map((table) => `${count(table)} rows of ${table}`)
    return { tickets: count("job"), nodes: count("relay_node"), all }
  } finally {
    await client.end()
  }
}
