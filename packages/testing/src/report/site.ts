import { dirname, isAbsolute, relative, sep } from "node:path"
import { fileURLToPath } from "node:url"

/** A call stack. V8 formats it only when it is read, and that is most of its cost. */
export interface Site {
  readonly stack?: string | undefined
}

const DEPTH = 30
const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/

/** The stack of the running code, from the caller of `below` if that is given. */
export function captureSite(depth = DEPTH, below?: (...args: never[]) => unknown): Site {
  const site = {}
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = depth
  Error.captureStackTrace(site, below)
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

interface StackFrame {
  readonly text: string
  /** Empty for a frame of V8's or of Node's. */
  readonly path: string
  readonly line: string | undefined
}

function framesOf(site: Site | undefined): StackFrame[] {
  const stack = site?.stack
  if (typeof stack !== "string") return []
  return stack.split("\n").map((text) => {
    const [, file = "", line] = FRAME.exec(text) ?? []
    const path = pathOf(file)
    return { text, path: isAbsolute(path) ? path : "", line }
  })
}

const isUsers = ({ path }: StackFrame): boolean =>
  path !== "" && !path.includes("node_modules") && !isLibrary(path)

/** `file:line`, with a package's file named from the package. */
function placeOf({ path, line }: StackFrame): string {
  const inPackage = path.lastIndexOf("node_modules")
  const short = inPackage >= 0 ? path.slice(inPackage) : relative(process.cwd(), path)
  return `${short.startsWith("..") ? path : short}:${line}`
}

/** The user's own frames in a stack, innermost first, each as `file:line`. */
export function userFrames(site: Site | undefined): string[] {
  return framesOf(site).filter(isUsers).map(placeOf)
}

/** Where a promise was made. */
export interface Origin {
  /** The line, which may be a package's, and then the user's line that led to it. */
  readonly place: string
  /** Whether it is settled by a call, and is not that of an async function. */
  readonly constructed: boolean
}

/** Reads a stack that begins where a promise was made. Undefined if this library or Node made the promise for itself. */
export function originOf(site: Site | undefined): Origin | undefined {
  const frames = framesOf(site).filter(
    ({ text }) => /^\s*at /.test(text) && !/promise_hooks|async_hooks/.test(text),
  )
  const maker = frames.find(({ path }) => path !== "")
  if (maker === undefined || isLibrary(maker.path)) return undefined
  const caller = isUsers(maker) ? undefined : frames.find(isUsers)
  return {
    place: `${placeOf(maker)}${caller === undefined ? "" : `, called from ${placeOf(caller)}`}`,
    constructed: /new Promise|withResolvers/.test(frames[0]!.text),
  }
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

/** As `where`, but gives a package's line if the stack has none of the user's. */
export function whereOrInPackage(site: Site | undefined): string {
  const frames = framesOf(site)
  const frame = frames.find(isUsers) ?? frames.find(({ path }) => path !== "" && !isLibrary(path))
  return frame === undefined ? "" : ` at ${placeOf(frame)}`
}

/** Two stacks as one, so that the second gives the user's line if the first has none. Neither is formatted yet. */
export function either(first: Site | undefined, second: Site | undefined): Site | undefined {
  if (first === undefined || second === undefined) return first ?? second
  return {
    get stack() {
      return `${first.stack}\n${second.stack}`
    },
  }
}
