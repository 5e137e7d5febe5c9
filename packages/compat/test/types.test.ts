import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { expect, test } from "vitest"

test("result types are inferred without annotations", () => {
  const tsc = join(import.meta.dirname, "../../../node_modules/.bin/tsc")
  const { status, stdout } = spawnSync(tsc, ["-p", join(import.meta.dirname, "support")], {
    encoding: "utf8",
  })
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" })
})
