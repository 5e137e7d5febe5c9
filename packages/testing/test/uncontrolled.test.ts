import { execFile } from "node:child_process"
import { pbkdf2, pbkdf2Sync, randomBytes, randomUUID } from "node:crypto"
import { once } from "node:events"
import { closeSync, openSync, readFileSync, write } from "node:fs"
import { readFile } from "node:fs/promises"
import { createServer, get } from "node:http"
import { type AddressInfo, connect } from "node:net"
import { devNull } from "node:os"
import { promisify } from "node:util"
import { gzip, gzipSync } from "node:zlib"
import { explore, type Scenario } from "selvedge/testing"
import { describe, expect, onTestFinished, test } from "vitest"
import { caught } from "./support.ts"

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

  test("sees a write to a descriptor that is not the terminal's", async () => {
    const fd = openSync(devNull, "w")
    let written!: Promise<unknown>
    const error = await caught(() => void (written = promisify(write)(fd, "text")))
    await written
    closeSync(fd)
    expect(error.message).toMatch(/^Uncontrolled: .*real file I\/O/)
  })

  test("is not a blocking call", async () => {
    await explore(() => {
      structuredClone(readFileSync(import.meta.filename))
      gzipSync(pbkdf2Sync(randomUUID(), randomBytes(8), 1, 8, "sha1"))
    })
  })
})
