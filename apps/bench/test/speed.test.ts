import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { describe, expect, test, vi } from "vitest"
import { buildInto } from "../src/build.ts"
import { workloads } from "../src/speed/catalogue.ts"
import { measure, median } from "../src/speed/measure.ts"
import { merge } from "../src/speed/pages.ts"
import { report, summary } from "../src/speed/report.ts"
import type { Results } from "../src/speed/results.ts"
import { compare, isDecided } from "../src/speed/rounds.ts"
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
  const bench = { node: process.execPath, folder: await buildInto("speed-test"), minRounds: 2, maxRounds: 2 }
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

  const setting = { version: "24.0.0", machine: "A machine", peers: "none", comparisons: [], scalings: [] }

  test("pairs the rounds, and counts a ratio on its target as met", () => {
    // The ratio of the medians would be 2.
    const rounds = { [OURS]: [150, 400, 600], Bluebird: [100, 200, 600] }
    const results = { ...setting, comparisons: [{ ...chain, rounds }] }
    const { text, missed } = report(results)
    expect(text).toMatch(/Selvedge +\| 0\.4 µs /)
    expect(text).toMatch(/Bluebird +\| 0\.2 µs \| 1\.50× +\| 1\.00 to 2\.00 \| 1\.50×: met /)
    expect(missed).toEqual([])
    expect(summary(results)).toMatch(/0\.4 µs \| 1\.50× Bluebird/)
  })

  test("names each miss: of a ratio, a ceiling and the growth", () => {
    const results: Results = {
      ...setting,
      comparisons: [
        { ...chain, rounds: { [OURS]: [320], Bluebird: [200] } },
        { ...memory, rounds: { [OURS]: [1401], Effection: [9000] } },
      ],
      scalings: [{ id: "scale-join", title: "Tasks", small: [100], large: [160] }],
    }
    const { text, missed } = report(results)
    expect(missed).toEqual(["chain against Bluebird (1.60×)", "memory (1,401 B)", "scale-join (1.60×)"])
    expect(text.match(/\*\*missed\*\*/g)).toHaveLength(3)
    expect(report({ ...results, version: "20.19.0" }).missed).toEqual([])
  })

  test("keeps the rows that a run left out, unless they come from another machine", () => {
    const row = (id: string, cost: number) => ({ ...chain, id, rounds: { [OURS]: [cost] } })
    const stored = { ...setting, comparisons: [row("a", 1), row("b", 1), row("gone", 1)] }
    const fresh = { ...setting, comparisons: [row("b", 2)] }
    expect(merge(stored, fresh, ["a", "b"]).comparisons).toEqual([row("a", 1), row("b", 2)])
    expect(merge({ ...stored, machine: "Another" }, fresh, ["a", "b"]).comparisons).toEqual([row("b", 2)])
  })
})

test("a target is decided only when every round is well to one side of it", () => {
  const rounds = [
    [0.5, 0.8],
    [1.2, 2],
    [0.5, 0.95],
    [0.5, 2],
  ]
  expect(rounds.map((each) => isDecided(each, 1))).toEqual([true, true, false, false])
})

test("a process reports the mean of its trials, without the warm-up", async () => {
  const costs = [50, 1, 1, 7]
  let now = 0
  using _clock = vi.spyOn(performance, "now").mockImplementation(() => now)
  const run = async () => ((now += costs.shift()!), 1)
  const workload = { ...chain, sides: { [OURS]: async () => ({ run }) } }
  expect(await measure(workload, OURS, { size: 1, warmUps: 1, trials: 3 })).toBe(3e6)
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
