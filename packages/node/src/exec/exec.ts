import type { ChildProcess, StdioOptions } from "node:child_process"
import { once } from "node:events"
import { existsSync } from "node:fs"
import type { Readable } from "node:stream"
import { beginWait, call, checkOptions, currentTask, type OptionNames } from "@selvedge/core/lowlevel"
import { checkCount, noop, rejecting, show, toMillis } from "@selvedge/core/util"
import { type DurationInput, type ScopeOptions, TimeoutError } from "selvedge"
import { ProcessGroup } from "./process-group.ts"

/** Options for {@link exec}. `name`, `signal` and `timeout` apply to its task. */
export interface ExecOptions extends Pick<ScopeOptions, "name" | "signal" | "timeout"> {
  /** The child's working directory. The default is this process's. */
  readonly cwd?: string | URL | undefined
  /** The child's whole environment. The default is this process's. */
  readonly env?: NodeJS.ProcessEnv | undefined
  /** The user that the child runs as. The default is this process's. */
  readonly uid?: number | undefined
  /** The group that the child runs as. The default is this process's. */
  readonly gid?: number | undefined
  /** Written to the child's standard input, which is then closed. The default is nothing. */
  readonly input?: string | Uint8Array | undefined
  /** The most bytes kept of each of stdout and stderr. More stops the child and fails. The default is 16 MiB. */
  readonly maxBuffer?: number | undefined
  /** The time between SIGTERM and SIGKILL. The default is 2 seconds. */
  readonly grace?: DurationInput | undefined
  /** With `false`, a non-zero exit or a death by signal resolves like any other. */
  readonly reject?: boolean | undefined
}

const OPTIONS: OptionNames<ExecOptions> = {
  cwd: true,
  env: true,
  uid: true,
  gid: true,
  input: true,
  maxBuffer: true,
  grace: true,
  reject: true,
  name: true,
  signal: true,
  timeout: true,
}

/** How a child process ended, and what it wrote, as UTF-8. */
export interface ExecResult {
  /** Its standard output. */
  readonly stdout: string
  /** Its standard error. */
  readonly stderr: string
  /** Null if a signal ended it. */
  readonly exitCode: number | null
  /** The signal that ended it, if one did. */
  readonly signal: NodeJS.Signals | null
}

/**
 * A child process exited with a code other than 0, died of a signal, or wrote more than `maxBuffer`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { exec, ExecError } from "selvedge/node"
 *
 * const error = await exec("sh", ["-c", "echo broken >&2; exit 3"]).catch((thrown) => thrown)
 * assert.ok(error instanceof ExecError)
 * assert.deepEqual([error.exitCode, error.stderr], [3, "broken\n"])
 * ```
 */
export class ExecError extends Error implements ExecResult {
  static {
    this.prototype.name = "ExecError"
  }

  readonly stdout: string
  readonly stderr: string
  readonly exitCode: number | null
  readonly signal: NodeJS.Signals | null

  constructor(message: string, result: ExecResult) {
    super(message)
    this.stdout = result.stdout
    this.stderr = result.stderr
    this.exitCode = result.exitCode
    this.signal = result.signal
  }
}

const SIGNATURE = "exec(command, args, options)"
const DEFAULT_MAX_BUFFER = 16 * 1024 * 1024
const DEFAULT_GRACE = 2000
const PIPE_PATIENCE = 100
const QUOTED_CHARACTERS = 500

/**
 * Runs a program, with no shell, as a child of the current task. However it ends, whatever is left of its
 * process group gets SIGTERM, then SIGKILL after `grace`, and the promise settles only when all of it is gone.
 * Rejects with {@link ExecError} unless the exit code is 0, and with Node's own error if it cannot start.
 * The `TimeoutError` of `options.timeout` has the fields of {@link ExecResult}, with the output so far.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { exec } from "selvedge/node"
 *
 * const { stdout } = await exec("echo", ["$HOME; stays text"], { timeout: "1 minute" })
 * assert.equal(stdout, "$HOME; stays text\n")
 * ```
 */
export function exec(command: string, args?: readonly string[], options?: ExecOptions): Promise<ExecResult>
/** Runs a program that takes no arguments. */
export function exec(command: string, options: ExecOptions): Promise<ExecResult>
export function exec(
  command: string,
  second: readonly string[] | ExecOptions = [],
  third?: ExecOptions,
): Promise<ExecResult> {
  return rejecting(() => {
    const skipsArgs =
      third === undefined && typeof second === "object" && second !== null && !(Symbol.iterator in second)
    const [args, options] = (skipsArgs ? [[], second] : [second, third]) as [readonly string[], ExecOptions?]
    checkArguments(command, args, options)
    const { name, signal, timeout, maxBuffer = DEFAULT_MAX_BUFFER } = options ?? {}
    checkCount(SIGNATURE, "options.maxBuffer", maxBuffer, 0)
    const grace = toMillis(SIGNATURE, "options.grace", options?.grace ?? DEFAULT_GRACE)
    const work = (): Promise<ExecResult> => run(command, args, { ...options, maxBuffer, grace })
    return call(currentTask(), work, { name: `exec ${command}`, options: { name, signal, timeout } })
  })
}

function checkArguments(command: unknown, args: unknown, options: ExecOptions | undefined): void {
  const refuse = (argument: string, expected: string, value: unknown): never => {
    throw new TypeError(`${SIGNATURE}: ${argument} must be ${expected}, but it is ${show(value)}.`)
  }
  if (typeof command !== "string" || command === "") refuse("command", 'a program such as "git"', command)
  if (!Array.isArray(args) || !args.every((each) => typeof each === "string")) {
    refuse("args", 'an array of strings such as ["status", "--short"]', args)
  }
  const { input, shell, encoding, stdio } = (options ?? {}) as Record<string, unknown>
  if (input !== undefined && typeof input !== "string" && !(input instanceof Uint8Array)) {
    refuse("options.input", "a string or a Uint8Array", input)
  }
  if (shell) refuse("options.shell", 'left out (for a shell, call exec("sh", ["-c", script]))', shell)
  if (encoding !== undefined && !(typeof encoding === "string" && /^utf-?8$/i.test(encoding))) {
    refuse(
      "options.encoding",
      "left out (output is UTF-8 text; have the program write bytes to a file)",
      encoding,
    )
  }
  if (stdio !== undefined && stdio !== "pipe") {
    refuse("options.stdio", "left out (output is captured, and options.input is the child's input)", stdio)
  }
  checkOptions(SIGNATURE, options, OPTIONS, "{ cwd, timeout }")
}

async function run(
  command: string,
  args: readonly string[],
  { cwd, env, uid, gid, input, reject, maxBuffer, grace }: ExecOptions & { maxBuffer: number; grace: number },
): Promise<ExecResult> {
  const task = currentTask()
  const stdio: StdioOptions = [input === undefined ? "ignore" : "pipe", "pipe", "pipe"]
  const group = new ProcessGroup(command, args, { cwd, env, uid, gid, stdio })
  const child = group.leader
  if (child.pid === undefined) throw explainSpawnError((await once(child, "error"))[0], command, cwd)
  const closed = new Promise((resolve) => child.once("close", resolve))
  const done = beginWait<void>(task, { kind: "outside", text: `process ${child.pid}` }, undefined)
  let overflowed: string | undefined
  const [stdout, stderr] = (["stdout", "stderr"] as const).map((stream) =>
    capture(child[stream]!, maxBuffer, () => {
      overflowed ??= stream
      done.resolve()
    }),
  )
  child.once("exit", () => done.resolve())
  // A child need not read its input.
  child.stdin?.on("error", noop).end(input)
  let result: ExecResult
  try {
    await done.promise
  } finally {
    await group.stop(grace)
    await drainPipes(child, closed)
    result = { stdout: stdout!(), stderr: stderr!(), exitCode: child.exitCode, signal: child.signalCode }
    // Only the call's own deadline fails this task. One further out cancels it.
    if (task.failure?.error instanceof TimeoutError) Object.assign(task.failure.error, result)
  }

  if (overflowed !== undefined) {
    const message = `${command} wrote more than ${maxBuffer} bytes to ${overflowed}. Raise options.maxBuffer, or have it write to a file.`
    throw Object.assign(new ExecError(message, result), { code: "ERR_CHILD_PROCESS_STDIO_MAXBUFFER" })
  }
  if (result.exitCode === 0 || reject === false) return result
  const how = result.signal === null ? `exited with code ${result.exitCode}` : `was ended by ${result.signal}`
  const lastWords = result.stderr.trim().slice(-QUOTED_CHARACTERS)
  throw new ExecError(`${command} ${how}${lastWords && `: ${lastWords}`}`, result)
}

/** Node says ENOENT of the program, whichever of these two mistakes was made. */
function explainSpawnError(error: NodeJS.ErrnoException, command: string, cwd: ExecOptions["cwd"]): Error {
  if (error.code !== "ENOENT") return error
  if (cwd && !existsSync(cwd)) error.message += `: options.cwd, ${String(cwd)}, does not exist.`
  else if (/\s/.test(command))
    error.message += ': there is no shell, so pass arguments apart, as in exec("git", ["status"]).'
  return error
}

/** Keeps the first `limit` bytes and goes on reading, so that a full pipe cannot block a child that is stopping. */
function capture(stream: Readable, limit: number, onOverflow: () => void): () => string {
  const chunks: Buffer[] = []
  let size = 0
  stream.on("data", (chunk: Buffer) => {
    if (size < limit) chunks.push(chunk)
    size += chunk.length
    if (size > limit) onOverflow()
  })
  return () => Buffer.concat(chunks, Math.min(size, limit)).toString()
}

/** The group's output is in the pipes by now, but a process that has left the group may hold them open. */
async function drainPipes(child: ChildProcess, closed: Promise<unknown>): Promise<void> {
  const closePipes = (): void => child.stdio.forEach((pipe) => pipe?.destroy())
  // After a stall the timer fires before the pipes have been read, so they get one more turn.
  const timer = setTimeout(() => setImmediate(closePipes), PIPE_PATIENCE)
  await closed
  clearTimeout(timer)
}
