import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { CANCEL_RULES, ruleFor } from "../src/cancel/rules.ts"

const usual = { kind: "plain", alone: true, mayInterrupt: true, phase: "running", composes: false } as const

test.for<any[]>([
  [{ kind: "cleanup", alone: false }, "run anyway", "leave"],
  [{ kind: "cleanup", alone: false, mayInterrupt: false }, "run anyway", "leave"],
  [{ kind: "cleanup" }, "stop", "cancel"],
  [{ kind: "periodic", mayInterrupt: false }, undefined, "leave"],
  [{ kind: "periodic" }, "stop", "cancel"],
  [{ mayInterrupt: false }, "finish", "cancel when it ends"],
  [{ mayInterrupt: false, composes: true }, "stop", "cancel"],
  [{ mayInterrupt: false, phase: "queued" }, "stop", "cancel"],
  [{ alone: false }, "stop", "cancel"],
])("a cancel with %j gives the function %s, and what it started %s", ([situation, verdict, started]) => {
  expect(ruleFor({ ...usual, ...situation })).toMatchObject({ verdict, started })
})

test("the design page prints the table", () => {
  const page = readFileSync(new URL("../../../docs/design-compat.md", import.meta.url), "utf8")
  const table = /^\| The cancelled future.*\n.*\n((?:\|.*\n)+)/m.exec(page)[1]
  const rows = table
    .trim()
    .split("\n")
    .map((row) =>
      row
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
  expect(rows).toEqual(
    CANCEL_RULES.map(({ name, verdict, started }) => [name, verdict ?? "not told", started]),
  )
})
