import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { expect, test } from "vitest"
import { root } from "./support.ts"

test("types are inferred as inference.ts says", () => {
  const project = join(import.meta.dirname, "tsconfig.inference.json")
  const { status, stdout } = spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", project], {
    encoding: "utf8",
  })
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" })
})
