import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { spawn, type Work } from "selvedge"
import { explore, type ExploreOptions, RaceError, type Scenario, type Sim } from "selvedge/testing"
import { expect } from "vitest"

/** The `RaceError` that a promise rejects with. */
export async function raceErrorOf(promise: Promise<unknown>) {
  const error = await promise.then(
    (value) => expect.unreachable(`it passed, with ${JSON.stringify(value)}`),
    (thrown: unknown) => thrown,
  )
  if (!(error instanceof RaceError)) throw error
  return error
}

export const caught = (scenario: Scenario, options?: ExploreOptions) =>
  raceErrorOf(explore(scenario, options))

/** Every value that the scenario can yield, sorted. The search must be complete. */
export async function outcomes(scenario: Scenario<string>, options?: ExploreOptions) {
  const seen = new Set<string>()
  const result = await explore(
    async (sim, scope) => void seen.add((await scenario(sim, scope)) as string),
    options,
  )
  expect(result.exhausted).toBe(true)
  return [...seen].toSorted()
}

/** The scenario holds under every schedule, and yields each of `endings` under some and nothing else. */
export async function sweep(endings: string[], scenario: Scenario<string>) {
  expect(await outcomes(scenario, { runs: 20_000 })).toEqual(endings.toSorted())
}

export const BOTH = ["cancelled", "succeeded"]

/** Runs work as a task that may be cancelled at any step, and gives its outcome. */
export function underCancel<A>(sim: Sim, work: Work<A>) {
  const task = spawn(work, { isolated: true })
  sim.anytime(() => task.cancel())
  return task.outcome()
}

/** Runs a file of `test/fixtures` in a fresh process, and gives what it printed. */
export async function runFixture(name: string, args: string[] = [], flags: string[] = []) {
  const file = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url))
  const cwd = fileURLToPath(new URL("../../..", import.meta.url))
  const command = ["--import", "tsx", ...flags, file, ...args]
  return (await promisify(execFile)(process.execPath, command, { cwd, timeout: 100_000 })).stdout
}
