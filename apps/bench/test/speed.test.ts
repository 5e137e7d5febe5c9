import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { describe, expect, test } from "vitest"
import { buildInto } from "../src/build.ts"
import { workloads } from "../src/speed/catalogue.ts"
import { measure, median } from "../src/speed/measure.ts"
import { report } from "../src/speed/report.ts"
import { compare } from "../src/speed/rounds.ts"
import { FLOOR, OURS, type Workload } from "../src/speed/workload.ts"
import { memory } from "../src/speed/workloads/memory.ts"
import { chain } from "../src/speed/workloads/stages.ts"

// More than the 16 slots and the 32 connections, so that work has to queue.
const tiny = { size: 41, warmUps: 1, trials: 1 }

describe.for(workloads)("$id", (workload) => {
  test.for(Object.keys(workload.sides))("gives the right result with %s", async (side) => {
    await expect(measure(workload, side, tiny)).resolves.not.toBeNaN()
  })

  test("has a side for each target", () => {
    expect(Object.keys(workload.sides)).toEqual(
      expect.arrayContaining([OURS, ...Object.keys(workload.targets)]),
    )
  })
})

test("a wrong result stops the measurement, and the side is closed", async () => {
  let closed = false
  const wrong: Workload = {
    ...chain,
    sides: { [OURS]: async () => ({ run: async ({ size }) => size - 1, close: () => (closed = true) }) },
  }
  await expect(measure(wrong, OURS, tiny)).rejects.toThrow("chain gave a wrong result.")
  expect(closed).toBe(true)
})

test("the built app runs each side in a process, once for each round", async () => {
  const bench = { node: process.execPath, folder: await buildInto("speed-test"), rounds: 2, warm: false }
  const twice = [expect.any(Number), expect.any(Number)]
  expect(compare(bench, { ...chain, plan: tiny }).rounds).toEqual({
    [OURS]: twice,
    Bluebird: twice,
    [FLOOR]: twice,
  })
  expect(() => compare(bench, { ...chain, id: "other" })).toThrow("The first argument must be one of: join,")
})

describe("the report", () => {
  test("takes medians by value", () => {
    expect([median([100, 9, 20]), median([100, 9, 20, 30])]).toEqual([20, 25])
  })

  test("gives medians, spread and ratios, and counts a ratio on its target as met", () => {
    const rounds = { [OURS]: [500, 400, 300], Bluebird: [200, 200, 200], [FLOOR]: [100, 100, 100] }
    const { text, missed } = report([{ workload: chain, rounds }], [])
    expect(text).toMatch(/Selvedge +\| 0\.4 µs \| ±25% /)
    expect(text).toMatch(/Bluebird +\| 0\.2 µs \| ±0% +\| 2\.00× +\| 2\.00×: met /)
    expect(missed).toEqual([])
  })

  test("names each miss: of a ratio, a ceiling and the growth", () => {
    const { text, missed } = report(
      [
        { workload: chain, rounds: { [OURS]: [420], Bluebird: [200] } },
        { workload: memory, rounds: { [OURS]: [2049], Effection: [9000] } },
      ],
      [{ title: "Tasks", small: { [OURS]: [100] }, large: { [OURS]: [250] } }],
    )
    expect(missed).toEqual(["chain against Bluebird (2.10×)", "memory (2,049 B)", "scaling of tasks (2.50×)"])
    expect(text.match(/\*\*missed\*\*/g)).toHaveLength(3)
  })
})

test.for([
  [["jion"], `No row's name starts with "jion".`],
  [["--rounds", "0"], "--rounds must be a whole number of at least 1"],
  [["--node", join(import.meta.dirname, "no-such-node")], "no-such-node ENOENT"],
] as const)("the command refuses %j", ([args, message]) => {
  const main = join(import.meta.dirname, "../src/speed/main.ts")
  const { status, stderr } = spawnSync(process.execPath, [main, ...args], { encoding: "utf8" })
  expect(stderr).toContain(message)
  expect(stderr).toContain("Usage: pnpm bench")
  expect(status).toBe(2)
})
