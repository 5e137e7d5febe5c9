import { fileURLToPath } from "node:url"
import { exec } from "selvedge/node"
import { expect, test } from "vitest"

test("the demo cleans up on both workers, leaves first, before its cancel returns", async () => {
  const main = fileURLToPath(new URL("../src/demo/main.ts", import.meta.url))
  const { stdout, stderr } = await exec(process.execPath, ["--import", "tsx", main])
  const cleanups = stdout.split("\n").filter((line) => line.endsWith("cleaned up"))
  expect(cleanups).toHaveLength(7)
  expect([cleanups[0], cleanups[6]]).toEqual([
    expect.stringMatching(/report\/\d\/\d/),
    "caller    report cleaned up",
  ])
  expect(stdout).toMatch(/worker A[^]*worker B|worker B[^]*worker A/)
  expect([stdout.trim().split("\n").at(-1), stderr]).toEqual([
    expect.stringContaining("The cancel has returned"),
    "",
  ])
})
