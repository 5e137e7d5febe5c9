// One cell of the comparison: one-case.js <library> <row, from 0>. It prints what it saw.
import { cases } from "./cases.ts"
import { libraries } from "./programs.ts"
import { Witness } from "./witness.ts"

const [library, row] = process.argv.slice(2)
const { programs } = await libraries[library!]!()
const witness = new Witness()
process.on("unhandledRejection", () => witness.note("unhandled rejection"))

const answer = await cases[Number(row)]!.observe(programs, witness)
// Some cases leave work that never ends.
process.stdout.write(JSON.stringify(answer), () => process.exit())
