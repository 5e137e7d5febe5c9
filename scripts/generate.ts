// Rewrites the files that are made from the source: the API reference and the snapshot of the published types.
import { mkdirSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { root } from "./examples.ts"
import { generate } from "./generated.ts"

const { files, undocumented } = await generate()
rmSync(join(root, "docs/api"), { recursive: true, force: true })
mkdirSync(join(root, "docs/api"))
for (const [path, text] of files) writeFileSync(join(root, path), text)
for (const line of undocumented) console.error(line)
