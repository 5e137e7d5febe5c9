import { execFileSync, spawn as spawnProcess, spawnSync } from "node:child_process"
import { once } from "node:events"
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import pg from "pg"
import { spawn } from "selvedge"
import { Pool, transaction } from "selvedge/pg"
import { beforeAll, expect, onTestFinished, test } from "vitest"
import { freePort, type LocalServer, startPostgres } from "../../cluster/src/local/postgres.ts"
import { FOREVER, INSERT, until, warnings } from "./support.ts"

// CI installs both programs, so there their absence is a failure.
const runs = (command: string, flag: string) => spawnSync(command, [flag]).status === 0
const hasOpenssl = runs("openssl", "version")
const pgbouncer = ["pgbouncer", "/usr/sbin/pgbouncer"].find((command) => runs(command, "--version"))

let server: LocalServer
let admin: pg.Pool
let folder: string

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "transports-"))
  chmodSync(folder, 0o755)
  const files: Record<string, Buffer> = {}
  if (hasOpenssl) {
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
    execFileSync("openssl", `${request} -keyout server.key -out server.crt`.split(" "), {
      cwd: folder,
      stdio: "ignore",
    })
    for (const name of ["server.key", "server.crt"]) files[name] = readFileSync(join(folder, name))
  }
  const settings = (own: string) => ({ unix_socket_directories: own, ssl: hasOpenssl ? "on" : "off" })
  server = await startPostgres({ settings, files })
  admin = new pg.Pool({ connectionString: server.url }).on("error", () => {})
  await admin.query("CREATE TABLE notes (n int)")
  return async () => {
    await admin.end().then(server.close)
    rmSync(folder, { recursive: true })
  }
})

function login() {
  const { username: user, password } = new URL(server.url)
  return { user, password, database: "postgres", port: server.port, host: "127.0.0.1" }
}

/** Cancels a transaction in mid-statement, and then commits another on the same connection. */
async function expectCancelsWork(options: pg.PoolConfig) {
  await using pool = new Pool({ ...login(), ...options, max: 1 })
  const codes = warnings()
  const asleep = async () =>
    (await admin.query("SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'")).rowCount
  let connections = 0
  pool.on("connect", () => connections++)
  await admin.query("TRUNCATE notes")
  const task = spawn(() => transaction(pool, (client) => client.query(`${INSERT}; ${FOREVER}`)))
  await until(async () => expect(await asleep()).toBe(1))
  await task.cancel()
  expect([task.state, await asleep()]).toEqual(["cancelled", 0])
  await transaction(pool, (client) => client.query("INSERT INTO notes VALUES (2)"))
  expect([(await admin.query("TABLE notes")).rows, connections, codes]).toEqual([[{ n: 2 }], 1, []])
}

test("a cancel works over a Unix socket", () => expectCancelsWork({ host: server.folder }))

test.skipIf(!hasOpenssl && !process.env.CI)("a cancel works over TLS, and is itself encrypted", async () => {
  let handshakes = 0
  const ca = readFileSync(join(folder, "server.crt"))
  const countHandshake = (): undefined => {
    handshakes++
  }
  await expectCancelsWork({ ssl: { ca, checkServerIdentity: countHandshake } })
  expect(handshakes).toBeGreaterThan(1)
})

test("a cancel goes through the stream option, as the connection did", async () => {
  const stream = () => {
    const socket = new Socket()
    const connect = socket.connect.bind(socket)
    return Object.assign(socket, { connect: () => connect(server.port, "127.0.0.1") })
  }
  await expectCancelsWork({ port: await freePort(), stream })
})

test.skipIf(!pgbouncer && !process.env.CI).for(["session", "transaction"])(
  "a cancel works through PgBouncer in %s mode",
  async (mode) => {
    const [{ user, password }, port] = [login(), await freePort()]
    const [users, config] = [join(folder, "users.txt"), join(folder, "pgbouncer.ini")]
    writeFileSync(users, `"${user}" "${password}"\n`)
    const settings = {
      listen_addr: "127.0.0.1",
      listen_port: port,
      unix_socket_dir: "",
      auth_file: users,
      pool_mode: mode,
    }
    const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}\n`)
    writeFileSync(
      config,
      `[databases]\npostgres = host=127.0.0.1 port=${server.port}\n[pgbouncer]\n${lines.join("")}`,
    )
    const child = spawnProcess(
      pgbouncer ?? "pgbouncer",
      process.getuid?.() === 0 ? ["-u", "nobody", config] : [config],
    )
    const closed = once(child, "close")
    onTestFinished(async () => {
      child.kill("SIGKILL")
      await closed
    })
    let log = ""
    child.stderr.on("data", (chunk) => (log += chunk))
    await until(() => expect(log).toContain("process up"))
    await expectCancelsWork({ port })
  },
)

test("a crash of the server spares the process, and the pool connects again", async () => {
  await using pool = new Pool(login())
  const [idle, lent] = [await pool.connect(), await pool.connect()]
  idle.release()
  await server.stop()
  await until(() => expect(pool.totalCount).toBe(0))
  await expect(pool.query("SELECT 1")).rejects.toThrow("ECONNREFUSED")
  lent.release()
  await server.start()
  expect((await pool.query("SELECT 1")).rowCount).toBe(1)
})
