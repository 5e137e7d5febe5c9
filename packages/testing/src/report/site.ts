import { dirname, isAbsolute, relative, sep } from "node:path"
import { fileURLToPath } from "node:url"

/** A call stack. V8 formats it only when it is read, and that is most of its cost. */
export interface Site {
  readonly stack?: string | undefined
}

const DEPTH = 30
const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/

/** The stack of the running code. */
export function captureSite(depth = DEPTH): Site {
  const site = {}
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = depth
  Error.captureStackTrace(site)
  Error.stackTraceLimit = limit
  return site
}

function pathOf(file: string): string {
  return file.startsWith("file:///") ? fileURLToPath(file) : file
}

/** The library is one folder when it is built, and the packages' `src` folders when it runs from source. */
function isLibrary(path: string): boolean {
  const folder = dirname(pathOf(import.meta.url))
  if (!import.meta.url.endsWith(".ts")) return dirname(path) === folder
  const [top, second] = relative(dirname(dirname(dirname(folder))), path).split(sep)
  return top !== ".." && second === "src"
}

/** The user's own frames in a stack, innermost first, each as `file:line`. */
export function userFrames(site: Site | undefined): string[] {
  const stack = site?.stack
  if (typeof stack !== "string") return []
  return stack.split("\n").flatMap((text) => {
    const [, file, line] = FRAME.exec(text) ?? []
    const path = file === undefined ? "" : pathOf(file)
    if (!isAbsolute(path) || path.includes("node_modules") || isLibrary(path)) return []
    const short = relative(process.cwd(), path)
    return [`${short.startsWith("..") ? path : short}:${line}`]
  })
}

/** The user's line behind a site. */
export function locate(site: Site | undefined): string | undefined {
  return userFrames(site)[0]
}

/** " at file:line", or nothing if the line is not known. */
export function where(site: Site | undefined): string {
  const location = locate(site)
  return location === undefined ? "" : ` at ${location}`
}
