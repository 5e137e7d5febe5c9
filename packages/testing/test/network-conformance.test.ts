import { explore } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { programs } from "./network/conformance.ts"
import { services } from "./network/services.ts"
import { runFixture } from "./support.ts"

describe("as on real loopback sockets", () => {
  test.each(Object.entries(programs))("%s", async (_name, program) => {
    const real = await program()
    await explore(async () => expect(await program()).toEqual(real), { network: true, runs: 60 })
  })
})

describe("a correct program gives no alarm", () => {
  test.each(Object.entries(services))("%s", async (_name, [scenario, faults]) => {
    const { runs, exhausted } = await explore(scenario, { network: true, faults, runs: 100 })
    expect(runs).toBeGreaterThanOrEqual(exhausted ? 50 : 100)
  })
})

test("the first use of each client in a process is like any later one", async () => {
  expect(await runFixture("network.ts")).toBe("done\n")
})

test("undici's connect timeout fires if the latency reaches it, even on a process's first connection", async () => {
  const TIMEOUT = "UND_ERR_CONNECT_TIMEOUT"
  const lines = (await runFixture("connect-timeout.ts")).trim().split("\n")
  const token = expect.stringMatching(/^sel1:/)
  expect(lines).toEqual([TIMEOUT, token, TIMEOUT, token, "passes", "passes"])
  expect(await runFixture("connect-timeout.ts", [lines[1]!])).toBe(`${TIMEOUT}\n`)
})
