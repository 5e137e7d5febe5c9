import {
  Cancellation,
  checkOptionsObject,
  createTask,
  currentTask,
  type OptionNames,
  processHost,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { checkWork, noop, rejecting, toMillis } from "@selvedge/core/util"
import { dump, type DurationInput, type Outcome, type Work } from "selvedge"
import { isCancellation } from "../util/cancel-errors.ts"
import { stopTasksUnder } from "./detached-tasks.ts"
import { hasOwnUncaughtListener, interceptUncaught } from "./uncaught.ts"
import { ignoreUnhandledCancellations } from "./unhandled.ts"

/** Options for {@link main}. */
export interface MainOptions {
  /** How long cleanup, and the flush of its output, may take after a signal or a failure. The default is 25 seconds. */
  readonly grace?: DurationInput | undefined
}

const OPTIONS: OptionNames<MainOptions> = { grace: true }

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const
type StopSignal = keyof typeof EXIT_CODES

const DEFAULT_GRACE = 25_000
const FLUSH_MILLIS = 1000
const ONE_DAY = 86_400_000

let running = false

/**
 * Runs work as the process's top task, and keeps the process alive until it ends. SIGINT or SIGTERM cancels
 * it, and the process exits after cleanup with 130 or 143. A failure is printed, and the exit code is 1.
 * Either way, detached tasks are then cancelled and waited for, within `grace`.
 * A second signal, or the end of `grace`, prints `dump()` and exits without waiting.
 * The promise resolves only if none of this happens, and the process then ends as it would without `main`.
 * It rejects only for bad arguments, or if `main` is already running.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { main } from "selvedge/node"
 *
 * const log: string[] = []
 * await main((scope) => scope.defer((outcome) => log.push(outcome.status)), { grace: "10 seconds" })
 * assert.deepEqual(log, ["succeeded"])
 * ```
 */
export function main(work: Work<unknown>, options?: MainOptions): Promise<void> {
  return rejecting(() => {
    const signature = "main(work, options)"
    checkWork("main(work)", work)
    for (const name of ["timeout", "signal"]) {
      if (Object(options)[name] === undefined) continue
      throw new TypeError(
        `${signature}: options.${name} must be left out. Call main(() => scope(work, { ${name} })), or limit the cleanup with options.grace.`,
      )
    }
    checkOptionsObject(signature, options, OPTIONS, '{ grace: "10 seconds" }')
    const grace = toMillis(signature, "options.grace", options?.grace ?? DEFAULT_GRACE)
    if (running) {
      throw new Error("main(work): main is already running. Inside it, call scope(work) or spawn(work).")
    }
    return new Promise((resolve) => runTopTask(work, grace, resolve))
  })
}

function runTopTask(work: Work<unknown>, grace: number, succeeded: () => void): void {
  let received: StopSignal | undefined
  let stopGrace: (() => void) | undefined
  let graceEnds: number | undefined
  let failed = false
  /** Whether every task has ended, so that only the flush is left. */
  let flushing = false
  const { root } = currentTask().environment
  const task: TaskNode = createTask(root, { name: "main", onEnd })
  const keepAlive = setInterval(noop, ONE_DAY)
  const stopFiltering = ignoreUnhandledCancellations()
  running = true
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal)
  const stopIntercepting = interceptUncaught(takeUncaught)
  task.attach({ cancelled: startGrace })
  task.start(work)

  function exitCode(): number {
    return failed || received === undefined || task.failure !== undefined ? 1 : EXIT_CODES[received]
  }

  function onSignal(signal: StopSignal): void {
    if (received !== undefined && flushing) process.exit(exitCode())
    if (received !== undefined) return giveUp(`A second signal, ${signal}, came before cleanup had ended.`)
    received = signal
    if (task.ended) return
    startGrace()
    task.cancel(Cancellation.requested(signal))
  }

  function takeUncaught(error: unknown): boolean {
    if (isCancellation(error) || hasOwnUncaughtListener()) return false
    if (task.ended) {
      failed = true
      console.error(error)
    } else {
      startGrace()
      task.fail(error)
    }
    return true
  }

  function startGrace(): void {
    graceEnds ??= performance.now() + grace
    if (grace === Infinity) return
    stopGrace ??= processHost.setTimer(grace, () =>
      giveUp(`Cleanup did not end within ${grace} ms of grace.`),
    )
  }

  function giveUp(why: string): void {
    if (task.failure !== undefined) console.error(task.failure.error)
    console.error("%s These tasks are still running:\n%s", why, dump())
    exitWhenFlushed(exitCode, 0)
  }

  function stopProcess(): void {
    startGrace()
    stopTasksUnder(root, Cancellation.requested(received ?? "main failed"), () => {
      stopGrace?.()
      flushing = true
      exitWhenFlushed(exitCode, graceEnds! - performance.now())
    })
  }

  function onEnd(outcome: Outcome): void {
    failed = outcome.status === "failed"
    if (outcome.status === "failed") console.error(outcome.error)
    if (failed || received !== undefined) return stopProcess()
    stopGrace?.()
    stopGrace = graceEnds = undefined
    // Node drops a signal that it has caught but not yet emitted when the last listener goes. Two turns span a whole
    // poll for I/O, which emits it. By then Node has also reported any rejection that the task left unhandled.
    setImmediate(() => setImmediate(stepAside))
  }

  function stepAside(): void {
    if (failed || received !== undefined) return stopProcess()
    running = false
    clearInterval(keepAlive)
    process.off("SIGINT", onSignal).off("SIGTERM", onSignal)
    stopIntercepting()
    stopFiltering()
    succeeded()
  }
}

/** `process.exit` drops output that a pipe has not taken yet. A slow reader gets `patience`, or at least a second. */
function exitWhenFlushed(code: () => number, patience: number): void {
  const exit = (): never => process.exit(code())
  const flush = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((resolve) => stream.on("error", noop).write("", resolve))
  if (patience !== Infinity) processHost.setTimer(Math.max(patience, FLUSH_MILLIS), exit)
  setImmediate(() => Promise.all([flush(process.stdout), flush(process.stderr)]).then(exit))
}
