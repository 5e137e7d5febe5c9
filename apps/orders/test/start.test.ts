import { spawn } from "node:child_process"
import { once } from "node:events"
import { chmodSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { expect, onTestFinished, test, vi } from "vitest"
import manifest from "../package.json" with { type: "json" }

/** Runs the `start` script, in a process group of its own as a terminal would. */
function start(env: NodeJS.ProcessEnv) {
  const folder = mkdtempSync(join(tmpdir(), "orders-start-"))
  chmodSync(folder, 0o755)
  const child = spawn(process.execPath, manifest.scripts.start.split(" ").slice(1), {
    cwd: new URL("..", import.meta.url),
    env: {
      ...process.env,
      DATABASE_URL: "",
      PRICING_URL: "",
      PAYMENT_URL: "",
      HOST: "",
      TRACES: "",
      PORT: "0",
      TMPDIR: folder,
      ...env,
    },
    detached: true,
  })
  const output = { stdout: "", stderr: "" }
  child.stdout.on("data", (chunk) => (output.stdout += chunk))
  child.stderr.on("data", (chunk) => (output.stderr += chunk))
  const ended = once(child, "close").then(([code]) => ({ code, stderr: output.stderr }))
  onTestFinished(async () => {
    child.kill()
    await ended
    rmSync(folder, { recursive: true })
  })
  const leftovers = () => readdirSync(folder).filter((name) => name.startsWith("selvedge-"))
  return { child, output, ended, leftovers }
}

test.each([
  ["Ctrl-C", (pid: number) => process.kill(-pid, "SIGINT"), 130, "auto"],
  ["SIGTERM", (pid: number) => process.kill(pid, "SIGTERM"), 143, "embedded"],
])("one command starts it all, and %s takes it all away", async (_, stop, code, LOCAL_POSTGRES) => {
  const { child, output, ended, leftovers } = start({ LOCAL_POSTGRES, TRACES: "console" })
  await vi.waitFor(() => expect(output.stdout + output.stderr).toMatch(/^Listening on .*\n/m), 100_000)
  const body = JSON.stringify({ item: "linen", quantity: 1, card: "good" })
  const response = await fetch(`${/Listening on (\S+)/.exec(output.stdout)![1]}/orders`, {
    method: "POST",
    body,
  })
  expect([response.status, await response.json()]).toMatchObject([201, { cents: 1250 }])
  expect(leftovers()).toHaveLength(1)
  stop(child.pid!)
  expect(await ended).toEqual({ code, stderr: "" })
  expect(output.stdout).toContain("name: 'call pricing'")
  // It would end before the commit, and so could not say how the transaction ended.
  expect(output.stdout).not.toContain("name: 'transaction'")
  expect(leftovers()).toEqual([])
})

test.each([
  [{ DEADLINE_MS: "soon" }, "DEADLINE_MS must be"],
  [{ DATABASE_URL: "postgres://orders@%2Fno-such-folder/orders" }, "ENOENT /no-such-folder"],
  [{ TRACES: "all" }, "TRACES must be"],
  [{ LOCAL_POSTGRES: "mine" }, "LOCAL_POSTGRES must be"],
  [{ PORT: "eighty" }, "options.port must be"],
])("%j is a clear error, and leaves nothing behind", async (env, message) => {
  const { ended, leftovers } = start(env)
  expect(await ended).toEqual({ code: 1, stderr: expect.stringContaining(message) })
  expect(leftovers()).toEqual([])
})

test("an installed PostgreSQL comes before the embedded one, and a client-only folder is passed over", async () => {
  const install = (name: string, programs: string[]) => {
    const folder = mkdtempSync(join(tmpdir(), "orders-bin-"))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    chmodSync(folder, 0o755)
    const script = `#!/bin/sh\n[ "$1" = --version ] || { echo "the ${name} initdb ran" >&2; exit 1; }\n`
    for (const program of programs) writeFileSync(join(folder, program), script, { mode: 0o755 })
    return folder
  }
  const folders = [install("client's", ["initdb"]), install("server's", ["initdb", "postgres"])]
  const { ended } = start({ LOCAL_POSTGRES: "", PATH: [...folders, process.env.PATH].join(delimiter) })
  expect(await ended).toEqual({ code: 1, stderr: expect.stringContaining("the server's initdb ran") })
})
