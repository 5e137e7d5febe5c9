import { spawn } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"
import { expect, type TestContext } from "vitest"
import { eventually } from "./brokers.ts"

/** Runs a program of this folder. It is killed when the test ends. */
export function startProgram(context: TestContext, file: string, args: string[], env?: NodeJS.ProcessEnv) {
  const child = spawn(
    process.execPath,
    ["--import", "tsx", fileURLToPath(new URL(file, import.meta.url)), ...args],
    {
      env: { ...process.env, ...env },
    },
  )
  let output = ""
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk))
  const ended = once(child, "close").then(([code]) => ({ code, output }))
  context.onTestFinished(async () => {
    child.kill("SIGKILL")
    await ended
  })
  return {
    child,
    ended,
    output: () => output,
    says: (line: string) => eventually(() => expect(output.split("\n")).toContain(line)),
  }
}
