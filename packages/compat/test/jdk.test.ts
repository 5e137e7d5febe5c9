import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { format, program } from "../jdk/programs.ts"
import { collectWarnings } from "./support/process.ts"
import { replay } from "./support/replay.ts"

collectWarnings()

const folder = process.env.JDK_RECORDING ?? join(import.meta.dirname, "../jdk/recorded")

test.for(["stages", "tasks", "pools", "queues", "semaphores", "locks"])(
  "random programs over %s do what they did on JDK 25",
  async (kind) => {
    const lines = readFileSync(join(folder, `${kind}.txt`), "utf8")
      .trim()
      .split(/\r?\n/)
    expect(lines.length).toBeGreaterThan(0)
    for (const line of lines) {
      const [seed, ...recorded] = line.split(";")
      const steps = program(kind as never, Number(seed))
      const besideSteps = (trace) =>
        trace.map((seen, at) => `${steps[at] ? format(steps[at]) : "end"} -> ${seen}`)
      expect(besideSteps(await replay(kind, steps)), `seed ${seed}`).toEqual(besideSteps(recorded))
    }
  },
)
