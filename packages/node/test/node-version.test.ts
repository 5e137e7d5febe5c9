import { expect, test } from "vitest"

test.runIf(process.env.EXPECTED_NODE)("the run for the oldest Node really is on it", () => {
  expect(process.versions.node.split(".")[0]).toBe(process.env.EXPECTED_NODE)
})
