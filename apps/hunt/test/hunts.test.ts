import { explore } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { huntsOf, packageNames } from "../src/catalog.ts"

const QUICK_RUNS = 100

for (const name of packageNames) {
  const hunts = await huntsOf(name)
  describe(name, () => {
    for (const { invariant, scenario, options, finding } of hunts) {
      if (finding === undefined) {
        test(`holds: ${invariant}`, async () => {
          const { runs } = await explore(scenario, { ...options, runs: QUICK_RUNS })
          expect(runs).toBeGreaterThan(1)
        })
      } else {
        test(`is broken: ${invariant}`, () =>
          expect(explore(scenario, options)).rejects.toMatchObject({
            kind: finding.kind,
            message: expect.stringMatching(finding.report),
          }))
      }
    }
  })
}
