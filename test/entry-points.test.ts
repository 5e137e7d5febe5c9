import { execFile } from "node:child_process"
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { promisify } from "node:util"
import { afterAll, beforeAll, expect, test } from "vitest"
import manifest from "../package.json" with { type: "json" }
import { buildPackage, ENTRIES, installedAt, linkPackage, specifierOf } from "../scripts/build.ts"

/** The optional peers that each entry point may load as it is imported. */
const PEERS: Record<string, string[]> = {
  index: [],
  compat: [],
  testing: [],
  node: [],
  koa: [],
  hono: [],
  fastify: [],
  nest: ["@nestjs/common", "rxjs"],
  trpc: ["@trpc/server"],
  pg: ["pg"],
  otel: ["@opentelemetry/api"],
  cluster: [],
}

/** All that an import leaves behind: a hidden property, by which a second copy of the package notices the first. */
const LOADED_MARK = "process.Symbol(selvedge.loaded)"

const scratch = mkdtempSync(join(tmpdir(), "selvedge-entries-"))
const withPeers = join(scratch, "with-peers")
const withoutPeers = join(scratch, "without-peers")

beforeAll(() => {
  buildPackage(withPeers, "--no-dts")
  for (const name of ["dist", "package.json"])
    cpSync(join(withPeers, name), join(withoutPeers, name), { recursive: true })
  linkPackage(withoutPeers, "effect", installedAt("effect")!)
  cpSync(join(import.meta.dirname, "support/import-probe.mjs"), join(withPeers, "probe.mjs"))
})
afterAll(() => rmSync(scratch, { recursive: true }))

// pnpm's shims set NODE_PATH, through which `require` would find every package of the workspace.
const node = (cwd: string, ...args: string[]) =>
  promisify(execFile)(process.execPath, args, {
    cwd,
    env: { ...process.env, NODE_PATH: "" },
    timeout: 100_000,
  })
const probe = async (...args: string[]) => JSON.parse((await node(withPeers, "probe.mjs", ...args)).stdout)

test.concurrent.each(ENTRIES)(
  "importing %s loads only its own peers, starts no timer and patches nothing",
  async (entry) => {
    const { packages, timers, patched } = await probe(specifierOf(entry), ...PEERS[entry]!)
    expect(["effect", ...PEERS[entry]!]).toEqual(expect.arrayContaining(packages))
    expect(timers).toEqual([])
    expect(patched.filter((path: string) => path !== LOADED_MARK)).toEqual([])
  },
)

test("no version of a new optional peer can make the install of this package fail", () => {
  // npm refuses a project that has an optional peer outside its range, even if that entry point is never imported.
  const ranged = Object.entries(manifest.peerDependencies).filter(([, range]) => range !== "*")
  expect(ranged.map(([name]) => name)).toEqual(["effect", "piscina"])
})

test("the probe sees a stray peer, a timer and a patch", async () => {
  const code =
    'import "piscina"; setTimeout(() => {}).unref(); Promise.prototype.finally = Date.now = () => {}'
  writeFileSync(join(withPeers, "dist/careless.js"), code)
  expect(await probe("./dist/careless.js", "piscina")).toEqual({
    packages: ["piscina"],
    timers: ["Timeout"],
    patched: ["globalThis.Date.now", "globalThis.Promise.prototype.finally"],
  })
})

/** For each entry point that needs a peer, a use of it, and the peer that the error must name. */
const USES: Record<string, [use: string, peer: string]> = {
  node: ['new entry.WorkerPool("./jobs.js")', "piscina"],
  nest: ["entry.requestScope()", "(@nestjs/common|rxjs)"],
  trpc: ["entry.requestScope()", "@trpc/server"],
  pg: ["new entry.Pool()", "pg"],
  otel: ["entry.traceTasks({ startSpan() {} })", "@opentelemetry/api"],
  cluster: ['entry.connect("postgres://127.0.0.1:1")', "bullmq"],
}

const useWithoutPeers = (entry: string, use: string) =>
  node(
    withoutPeers,
    "--input-type=module",
    "-e",
    `const entry = await import("${specifierOf(entry)}"); await ${use}`,
  )

test.concurrent.each(ENTRIES.filter((entry) => PEERS[entry]!.length === 0))(
  "%s loads with no optional peer installed",
  async (entry) => {
    expect(await useWithoutPeers(entry, "entry")).toEqual({ stdout: "", stderr: "" })
  },
)

test.concurrent.each(Object.keys(USES))(
  "%s names the command that installs a missing peer",
  async (entry) => {
    const [use, peer] = USES[entry]!
    await expect(useWithoutPeers(entry, use)).rejects.toThrow(new RegExp(`npm install ${peer}`))
  },
)
