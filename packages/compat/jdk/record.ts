// Records what JDK 25 does, for the tests to compare with. See README.md beside this file.
import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { format, type Kind, program } from "./programs.ts"

const COUNTS: Record<Kind, number> = {
  stages: 400,
  tasks: 200,
  pools: 180,
  queues: 150,
  semaphores: 120,
  locks: 120,
}

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

function findJava(): string {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java"
  const { error, stderr } = spawnSync(java, ["-version"], { encoding: "utf8" })
  const advice = "Set JAVA_HOME to a JDK 25."
  if (error) fail(`Could not run ${java}: ${error.message}. ${advice}`)
  const version = /version "(\d+)/.exec(stderr)?.[1]
  if (version !== "25") fail(`${java} is version ${version ?? "unknown"}. ${advice}`)
  return java
}

function wholeNumber(option: string, text: string): number {
  return /^[1-9]\d*$/.test(text)
    ? Number(text)
    : fail(`--${option} must be a whole number above 0, not "${text}".`)
}

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string" },
    out: { type: "string", default: join(import.meta.dirname, "recorded") },
  },
})
const firstSeed = wholeNumber("seed", values.seed)
const count = values.count === undefined ? undefined : wholeNumber("count", values.count)
const java = findJava()

function runJava(file: string, args: string[], input: string): string {
  const source = join(import.meta.dirname, "recorder", file)
  return execFileSync(java, [source, ...args], { input, encoding: "utf8", maxBuffer: 2 ** 29 })
}

mkdirSync(values.out, { recursive: true })
for (const kind of Object.keys(COUNTS) as Kind[]) {
  const seeds = Array.from({ length: count ?? COUNTS[kind] }, (_, index) => firstSeed + index)
  const programs = seeds.map((seed) => program(kind, seed).map(format).join(";"))
  const traces = runJava("Recorder.java", [kind], programs.join("\n")).split(/\r?\n/)
  writeFileSync(
    join(values.out, `${kind}.txt`),
    seeds.map((seed, index) => `${seed};${traces[index]}\n`).join(""),
  )
  console.log(`${kind}: ${seeds.length} programs`)
}
writeFileSync(join(values.out, "methods.txt"), runJava("Methods.java", [], ""))
