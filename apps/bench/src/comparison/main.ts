import { buildInto } from "../build.ts"
import { comparisonTable } from "./table.ts"

console.log(comparisonTable(await buildInto("comparison")))
