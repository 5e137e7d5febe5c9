// PostgreSQL is the oracle for what a text does to its transaction.
import * as fc from "fast-check"
import { transaction } from "selvedge/pg"
import { expect, test } from "vitest"
import { useDatabase } from "./support.ts"

const db = useDatabase()

const bait = fc.string({
  unit: fc.constantFrom("; COMMIT", ";", " end ", "'", '"', "\\", "--", "/*", "*/", "$$", "$b$", "\n", "é"),
  maxLength: 5,
})
const quoted = fc.oneof(
  bait.map((text) => `'${text.replaceAll("'", "''")}'`),
  bait.map((text) => `E'${text.replace(/['\\]/g, "\\$&")}'`),
  bait.map((text) => `$a$${text} $a$`),
  bait.map((text) => `1 AS "x${text.replaceAll('"', '""')}"`),
  fc.constantFrom("CASE WHEN true THEN 1 END", "1 AS a$b$", "name'\\'"),
)
const gap = fc.oneof(
  fc.constantFrom(" ", "\n", "\t", "/* /* ; */ COMMIT; */"),
  bait.map((text) => ` --${text.replaceAll("\n", "")}\n`),
)
const words = fc.oneof(
  { arbitrary: quoted.map((value) => ["SELECT", value]), weight: 5 },
  fc.constantFrom(["ROLLBACK", "TO", "a"], ["rollback", "work", "to", "savepoint", "a"], ["BEGIN"], []),
  fc.constantFrom(["COMMIT"], ["End", "work"], ["abort"], ["ROLLBACK", "AND", "CHAIN"]),
)
const statement = fc.tuple(words, gap).map(([parts, space]) => space + parts.join(space) + space)
const texts = fc.array(statement, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(";"))

test("a transaction refuses exactly the texts that would end it", async () => {
  const pool = db.pool({ max: 2 })
  const oracle = await pool.connect()
  const id = () => oracle.query("SELECT txid_current() AS id").then(({ rows }) => rows[0].id)
  const seen = new Set<boolean>()
  const agrees = fc.asyncProperty(texts, async (text) => {
    await oracle.query("ROLLBACK; BEGIN; SAVEPOINT a")
    const before = await id()
    // A text fails only if it names the savepoint after the transaction's end.
    const ends = await oracle.query(text).then(
      async () => (await id()) !== before,
      ({ code }) => ["25P01", "3B001"].includes(code) || code,
    )
    const refused = await transaction(pool, async (client) => {
      await client.query("SAVEPOINT a")
      await client.query(text)
    }).then(
      () => false,
      ({ message }) => message.includes("must not send COMMIT"),
    )
    expect(refused).toBe(ends)
    seen.add(ends)
  })
  await fc.assert(agrees, { seed: 1, numRuns: 300 }).finally(() => oracle.release())
  expect(seen.size).toBe(2)
})
