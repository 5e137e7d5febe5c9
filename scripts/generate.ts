// Rewrites the files that are made from the source.
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { buildInto, ENTRIES } from "./build.ts"
import { root } from "./examples.ts"
import { publishedTypes, TYPES_SNAPSHOT } from "./published-types.ts"

const dist = join(root, "dist")
buildInto(dist)
writeFileSync(join(root, TYPES_SNAPSHOT), publishedTypes(dist, ENTRIES))
