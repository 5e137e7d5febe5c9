import { execFile } from "node:child_process"
import { pbkdf2, pbkdf2Sync, randomBytes, randomUUID } from "node:crypto"
import { once } from "node:events"
import { closeSync, openSync, readFileSync, stat, write } from "node:fs"
import { readFile } from "node:fs/promises"
import { createServer, get } from "node:http"
import { type AddressInfo, connect } from "node:net"
import { devNull } from "node:os"
import { text } from "node:stream/consumers"
import { setTimeout as delay } from "node:timers/promises"
import { promisify } from "node:util"
import { runInThisContext } from "node:vm"
import { gzip, gzipSync } from "node:zlib"
import { currentScope } from "selvedge"
import { explore, type Scenario, simulate } from "selvedge/testing"
import { describe, expect, onTestFinished, test } from "vitest"
import { caught, outcomes, runFixture } from "./support.ts"

describe("uncontrolled", () => {
  const storedEarly = setTimeout

  test.each<[string, Scenario]>([
    ["real file I/O", () => readFile(import.meta.filename)],
    ["real file I/O", () => void readFile(import.meta.filename)],
    ["a real timer", () => new Promise((resolve) => storedEarly(resolve, 1))],
    ["a real child process", () => promisify(execFile)(process.execPath, ["--version"])],
    ["a real message port", () => new MessageChannel().port1.close()],
    ["real work on the thread pool", () => promisify(gzip)("text")],
    ["real work on the thread pool", () => promisify(pbkdf2)("a", "b", 1, 8, "sha1")],
  ])("names %s, and where", async (what, scenario) => {
    const error = await caught(scenario)
    expect(error.kind).toBe("uncontrolled")
    expect(error.message).toMatch(new RegExp(`^Uncontrolled: .*${what} .* at .*uncontrolled.test.ts:\\d+`))
  })

  test("names a package's line when none of the user's is on the stack", async () => {
    const inPackage = (source: string) =>
      runInThisContext(source, { filename: "/app/node_modules/static/index.js" })
    const serveFile = inPackage("(stat) => Promise.resolve().then(() => stat('.', () => {}))")
    const poll = inPackage("() => Promise.resolve().then(() => void setInterval(() => {}, 5))")
    const place = "at node_modules/static/index.js:1"
    expect((await caught(() => serveFile(stat))).message).toContain(`(FSREQCALLBACK) ${place}`)
    expect((await caught(() => poll())).message).toContain(`setInterval(5) is pending ${place}`)
  })

  test("sees a fetch, an http.get, and the use of a connection that was already open", async () => {
    const server = createServer((_, response) => response.end("real")).listen(0, "127.0.0.1")
    await once(server, "listening")
    const { port } = server.address() as AddressInfo
    const socket = connect(port, "127.0.0.1")
    onTestFinished(() => (socket.destroy(), server.close().closeAllConnections()))
    await once(socket, "connect")
    const url = `http://127.0.0.1:${port}`
    const request = () => new Promise((resolve) => get(url, resolve).on("error", resolve))
    for (const scenario of [() => fetch(url), request, () => void socket.write("GET")]) {
      const error = await caught(scenario)
      expect(error.kind).toBe("uncontrolled")
      expect(error.message).toMatch(/real network I\/O .* at .*uncontrolled.test.ts:\d+/)
    }
    expect(await (await fetch(url)).text()).toBe("real")
  })

  test("sees a real timer that is started again", async () => {
    let timer!: NodeJS.Timeout
    await new Promise((resolve) => (timer = setTimeout(resolve, 0)))
    onTestFinished(() => clearTimeout(timer))
    expect(await caught(() => void timer.refresh())).toHaveProperty("kind", "uncontrolled")
  })

  test("sees a write to a descriptor that is not the terminal's", async () => {
    const fd = openSync(devNull, "w")
    let written!: Promise<unknown>
    const error = await caught(() => void (written = promisify(write)(fd, "text")))
    await written
    closeSync(fd)
    expect(error.message).toMatch(/^Uncontrolled: .*real file I\/O/)
  })

  describe("is not an immediate from a function that was stored early", () => {
    const stored = { setImmediate, clearImmediate }

    test("which takes its turn among the others, in its task", async () => {
      const orders = await outcomes(async (sim, scope) => {
        const log: unknown[] = []
        const io = sim.io().then(() => log.push("io"))
        setImmediate(() => log.push(1))
        stored.setImmediate((word) => log.push(word, currentScope() === scope), "two")
        await Promise.all([io, new Promise(setImmediate)])
        return log.join(" ")
      })
      expect(orders).toEqual(["1 two true io", "io 1 two true"])
    })

    test("and can be cleared, before or after the real one has come", async () => {
      const fired = await simulate(async (sim) => {
        const log: string[] = []
        const [early, late] = ["early", "late", "kept"].map((name) =>
          stored.setImmediate(() => log.push(name)),
        )
        stored.clearImmediate(early)
        void sim.real("clear", () => delay(5).then(() => stored.clearImmediate(late)))
        await sim.settle()
        return log
      })
      expect(fired).toEqual(["kept"])
    })
  })

  test("is not the stream of a Blob", async () => {
    const read = () => text(new Blob(["two ", "parts"]).stream())
    expect(await outcomes(read)).toEqual(["two parts"])
  })

  test("is not a loader's write for a module that is required late, but is that module's own", async () => {
    expect(await runFixture("late-require.ts")).toBe("passed uncontrolled\npassed uncontrolled\n")
  })

  test("is not a blocking call", async () => {
    await explore(() => {
      structuredClone(readFileSync(import.meta.filename))
      gzipSync(pbkdf2Sync(randomUUID(), randomBytes(8), 1, 8, "sha1"))
    })
  })
})
