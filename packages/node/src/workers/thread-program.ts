import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { type EncodedError, encodeError } from "../jobs/encode-error.ts"

/** One call, as it is sent to a thread: the function's name, and then its arguments. */
export type Job = readonly [name: string, ...args: unknown[]]

/** How a call ended. */
export type Reply = { readonly value: unknown } | { readonly error: EncodedError }

/** What a thread dies of, when a job's callback throws or its promise is left unhandled. */
export interface Crash {
  readonly uncaught: EncodedError
}

/** This module's own path. In a CommonJS bundle, `import.meta` is empty. */
export function ownPath(): string {
  const url: string | undefined = import.meta.url
  return url === undefined ? __filename : fileURLToPath(url)
}

/**
 * What a thread runs, as the URL of a module. It is text, since neither a bundler nor a loader such as tsx can be
 * counted on to bring a file of ours to a thread.
 */
export function programFor(moduleUrl: string): string {
  const source = `
const url = ${JSON.stringify(moduleUrl)}
const encodeError = ${encodeError.toString()}
let loaded

// Node's own copy of an uncaught error loses parts of it. What is thrown here goes to the pool in its place.
process.on("uncaughtExceptionMonitor", (error) => {
  if (process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback()) return
  throw { uncaught: encodeError(error) }
})

export default async function run([name, ...args]) {
  try {
    const module = (loaded ??= await import(url))
    // Node cannot always list the exports of a CommonJS module, but its default export holds them all.
    const holder = name in module ? module : Object(module.default)
    const fn = Object.hasOwn(holder, name) ? holder[name] : undefined
    if (typeof fn !== "function") {
      throw new TypeError("submit(name, ...args): " + url + " exports no function named " + JSON.stringify(name) + ".")
    }
    return { value: await Reflect.apply(fn, holder, args) }
  } catch (error) {
    return { error: encodeError(error) }
  } finally {
    // Output goes through the main thread, one write at a time, and what is queued is lost if the thread is stopped.
    for (const stream of [process.stdout, process.stderr]) {
      while (stream.writableCorked > 0) stream.uncork()
      if (stream.writableLength === 0) continue
      await new Promise((resolve) => (stream.writableEnded ? stream.end(resolve) : stream.write("", resolve)))
    }
  }
}
//# sourceURL=selvedge:thread`
  return `data:text/javascript,${encodeURIComponent(source)}`
}

const LOADER = `import { workerData } from "node:worker_threads"
export default (await import(workerData.program)).default
`

let copy: string | undefined

/** Piscina loads only files. A bundler leaves ours behind, and then a private temporary copy stands in. */
export function loaderPath(): string {
  const shipped = join(ownPath(), "../selvedge-thread.js")
  if (existsSync(shipped)) return shipped
  if (copy !== undefined && existsSync(copy)) return copy
  try {
    const folder = mkdtempSync(join(tmpdir(), "selvedge-"))
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }))
    writeFileSync((copy = join(folder, "selvedge-thread.mjs")), LOADER)
    return copy
  } catch (cause) {
    throw new Error(
      `WorkerPool: ${shipped} is missing, and a copy could not be written to ${tmpdir()}. Copy that file from selvedge/dist to beside your bundle, or set TMPDIR to a folder that can be written.`,
      { cause },
    )
  }
}
