import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { afterEach, beforeEach, vi } from "vitest"
import { turn } from "./gates.ts"

/**
 * Keeps process warnings off the console, and returns a function that lists this test's warnings of one code.
 * Call it at the top of a file.
 */
export function collectWarnings() {
  let warnings = []
  // Never restored, since some warnings come as the file's process exits.
  process.emitWarning = (warning) => void warnings.push(warning)
  beforeEach(() => void (warnings = []))
  return (code) => warnings.filter((warning) => warning.code === `SELVEDGE_${code}`)
}

/** Gives each test of a file fake timers and clocks. `turn` stays real. */
export function useFakeTime() {
  beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] }))
  afterEach(() => void vi.useRealTimers())
}

export async function advance(millis) {
  await vi.advanceTimersByTimeAsync(millis)
  await turn()
}

/** A `WeakRef` holds its target to the end of the turn in which it was made or read. */
export async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    await turn()
    globalThis.gc()
  }
}

export function heapUsed() {
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

/** Runs a module in a process of its own, with every export of `selvedge` and `selvedge/compat` as a global. */
export function runProgram(code) {
  const source = `Object.assign(globalThis, await import("selvedge"), await import("selvedge/compat"));\n${code}`
  const args = ["--expose-gc", "--import", "tsx", "--input-type=module", "--eval", source]
  const options = { cwd: fileURLToPath(new URL("../../../..", import.meta.url)), timeout: 100_000 }
  return new Promise<any>((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      resolve({ exit: error ? (error.signal ?? error.code) : 0, stdout: stdout.trim(), stderr })
    })
  })
}
