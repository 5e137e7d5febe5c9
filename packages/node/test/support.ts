import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync } from "node:fs"
import { connect } from "node:net"
import { fileURLToPath } from "node:url"
import { buildSync } from "esbuild"
import { openScope } from "selvedge"
import { type RequestHandler, serve, type ServeOptions } from "selvedge/node"
import { onTestFinished, vi } from "vitest"

export const root = fileURLToPath(new URL("../../..", import.meta.url))

/** A promise that the test opens by hand. */
export function gate<T = void>() {
  let open!: (value: T) => void
  const opened = new Promise<T>((resolve) => (open = resolve))
  return { open, opened }
}

export const until = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 60_000, interval: 5 })

/** A server that lasts for the test. `errors` is what it logged. */
export async function listen(handler: RequestHandler, options?: ServeOptions) {
  const errors: unknown[] = []
  const owner = openScope()
  onTestFinished(() => owner.cancel())
  const onError = (error: unknown) => errors.push(error)
  return { ...(await owner.run(() => serve(handler, { drain: 0, onError, ...options }))), errors, owner }
}

/** A client that writes bytes as given. `closed` resolves with all that it received. */
export function rawClient(port: number, text = "") {
  const socket = connect(port, "127.0.0.1")
  let received = ""
  socket.setEncoding("latin1").on("data", (chunk) => (received += String(chunk)))
  socket.on("error", () => {}).write(text)
  onTestFinished(() => void socket.destroy())
  const closed = new Promise<string>((resolve) => socket.on("close", () => resolve(received)))
  return { socket, closed, received: () => received }
}

export const get = (path = "/") => `GET ${path} HTTP/1.1\r\nHost: test\r\n\r\n`

export const post = (path: string, body: string, length = body.length) =>
  `POST ${path} HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n\r\n${body}`

const bundles = new Map<string, string>()

/** A bundle starts many times faster than the source does under tsx. It keeps the source's URL. */
function bundled(program: string) {
  const source = new URL(`programs/${program}`, import.meta.url)
  const outfile = `${root}node_modules/.cache/node-tests/${process.env.VITEST_POOL_ID}-${program}.mjs`
  const define = { "import.meta.url": JSON.stringify(source.href) }
  buildSync({
    entryPoints: [fileURLToPath(source)],
    outfile,
    define,
    bundle: true,
    format: "esm",
    platform: "node",
  })
  bundles.set(program, outfile)
  return outfile
}

/** Runs a file of `programs/` as a real process. */
export function launch(program: string, args: string[] = [], flags: string[] = []) {
  const file = bundles.get(program) ?? bundled(program)
  const child = spawn(process.execPath, [...flags, file, ...args], { cwd: root })
  const output = { stdout: "", stderr: "" }
  child.stdout.on("data", (chunk) => (output.stdout += chunk))
  child.stderr.on("data", (chunk) => (output.stderr += chunk))
  onTestFinished(() => void child.kill("SIGKILL"))
  const ended = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }))
  const printed = (pattern: RegExp) =>
    until(() => {
      const match = pattern.exec(output.stdout)
      if (match === null) throw new Error(`${pattern} is not in ${JSON.stringify(output)}`)
      return match
    })
  return { child, ended, printed }
}

/** A zombie is dead, though it keeps its id until it is reaped. */
export function isAlive(pid: number) {
  try {
    process.kill(pid, 0)
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"))
  } catch {
    return false
  }
}

/** The status and body of an answer. */
export async function reply(url: string, init?: RequestInit) {
  const response = await fetch(url, init)
  return `${response.status} ${await response.text()}`
}

/** Collects the process's warnings for the rest of the test. */
export function warnings() {
  const seen: Error[] = []
  const collect = (warning: Error) => void seen.push(warning)
  process.on("warning", collect)
  onTestFinished(() => void process.off("warning", collect))
  return seen
}

/** Puts `setTimeout` on virtual time for the rest of the test. */
export function useVirtualTimeouts() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] })
  onTestFinished(() => void vi.useRealTimers())
}
