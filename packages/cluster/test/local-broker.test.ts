import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { spawn } from "selvedge"
import { connect, localBroker } from "selvedge/cluster"
import { expect, onTestFinished, test, vi } from "vitest"
import { eventually } from "./support/brokers.ts"
import { startProgram } from "./support/processes.ts"

/** Points the temporary folder at an empty one, and returns the function that lists the brokers in it. */
function watchFolders() {
  const folder = mkdtempSync(join(tmpdir(), "selvedge-test-"))
  chmodSync(folder, 0o755)
  vi.stubEnv("TMPDIR", folder)
  onTestFinished(() => {
    vi.unstubAllEnvs()
    rmSync(folder, { recursive: true })
  })
  return () =>
    readdirSync(folder)
      .filter((name) => name.startsWith("selvedge-"))
      .map((name) => join(folder, name))
}

const serverIn = (folder: string) => parseInt(readFileSync(join(folder, "data/postmaster.pid"), "utf8"))

test("the embedded PostgreSQL carries a cluster, needs its password, and close leaves nothing", async () => {
  const folders = watchFolders()
  vi.stubEnv("LOCAL_POSTGRES", "embedded")
  await using broker = await localBroker()
  const pid = serverIn(folders()[0]!)
  const cluster = await connect(broker.url)
  await cluster.work({ one: () => 1 })
  expect(await cluster.run("one")).toBe(1)
  await cluster.close()
  await expect(connect(broker.url.replace(/:[^:]*@/, ":guess@"))).rejects.toThrow(
    "password authentication failed",
  )
  await broker.close()
  expect(folders()).toEqual([])
  expect(() => process.kill(pid, 0)).toThrow("ESRCH")
})

test("a program that is killed leaves no server and no folder", async (context) => {
  const folders = watchFolders()
  const program = startProgram(context, "broker.ts", [])
  await program.says("ready")
  const pid = serverIn(folders()[0]!)
  program.child.kill("SIGKILL")
  await eventually(() => expect(folders()).toEqual([]))
  expect(() => process.kill(pid, 0)).toThrow("ESRCH")
})

test("a cancel while it starts leaves no folder", async () => {
  const folders = watchFolders()
  const task = spawn(localBroker, { onDiscard: (broker) => broker.close() })
  await eventually(() => expect(readdirSync(folders()[0]!)).toContain("data"))
  await task.cancel()
  if (task.state === "succeeded") await (await task).close()
  expect(folders()).toEqual([])
})
