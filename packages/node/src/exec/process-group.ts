import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process"
import type { EventEmitter } from "node:events"
import { readdir, readFile } from "node:fs/promises"
import { setTimeout as delay } from "node:timers/promises"

/** Windows has no process groups, so there only the child itself is stopped. */
const HAS_GROUPS = process.platform !== "win32"

const FATAL_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const
const LONGEST_POLL = 100
/** How long the signal listeners outlast the last group. */
const LINGER_MILLIS = 100

const live = new Set<ProcessGroup>()
let lingering: NodeJS.Timeout | undefined

function killAll(): void {
  for (const group of live) group.send("SIGKILL")
}

/** A group of its own does not get the terminal's signals, and a death by signal emits no `exit` event. */
function onFatalSignal(signal: NodeJS.Signals): void {
  // Other listeners may also act only when they are alone, so this one steps out while they run.
  process.off(signal, onFatalSignal)
  if (process.listenerCount(signal) > 0) return process.nextTick(guard)
  killAll()
  process.kill(process.pid, signal)
}

/**
 * Node drops a signal that it has caught but not yet emitted when the last listener goes. So the listeners stay
 * between the calls of a loop, and go only just after the poll for I/O, which has emitted every such signal.
 */
function guardLater(): void {
  clearTimeout(lingering)
  lingering = setTimeout(() => setImmediate(guard), LINGER_MILLIS).unref()
}

/** Listens for the end of this process while there are groups, and stops when there are none. */
function guard(): void {
  const listen = (event: string, listener: (signal: NodeJS.Signals) => void): void => {
    const listening = (process as EventEmitter).listeners(event).includes(listener)
    if (live.size === 0) process.off(event, listener)
    else if (!listening) (process as EventEmitter).prependListener(event, listener)
  }
  listen("exit", killAll)
  if (HAS_GROUPS) for (const signal of FATAL_SIGNALS) listen(signal, onFatalSignal)
}

/** A child and all that it starts. Until it has been stopped, it is killed if this process exits. */
export class ProcessGroup {
  readonly leader: ChildProcess

  /** The guard is up before the child starts, since a signal may come at any moment after that. */
  constructor(command: string, args: readonly string[], options: SpawnOptions) {
    live.add(this)
    clearTimeout(lingering)
    guard()
    try {
      this.leader = spawn(command, args, { ...options, detached: HAS_GROUPS, windowsHide: true })
    } catch (error) {
      this.#forget()
      throw error
    }
    if (this.leader.pid === undefined) this.#forget()
  }

  /** Returns false if no member is left that this process may signal. */
  send(signal: NodeJS.Signals | 0): boolean {
    try {
      return process.kill(HAS_GROUPS ? -this.leader.pid! : this.leader.pid!, signal)
    } catch {
      return false
    }
  }

  /** Sends SIGTERM, and SIGKILL after `grace`. No event tells of a grandchild's exit, so it polls. */
  async stop(grace: number): Promise<void> {
    const deadline = performance.now() + grace
    let present = this.send("SIGTERM")
    // A member that is suspended cannot handle SIGTERM until it runs again.
    if (present && HAS_GROUPS) this.send("SIGCONT")
    for (let pause = 2; present; pause = Math.min(pause * 2, LONGEST_POLL)) {
      await delay(pause)
      present = this.send(performance.now() < deadline ? 0 : "SIGKILL")
      if (present && (await this.#onlyZombies())) {
        // For any member that was forked while the list was being read.
        this.send("SIGKILL")
        break
      }
    }
    this.#forget()
  }

  #forget(): void {
    live.delete(this)
    if (live.size === 0) guardLater()
  }

  /** In a container with no init process, nobody reaps a dead grandchild, and it stays in the group for ever. */
  async #onlyZombies(): Promise<boolean> {
    if (process.platform !== "linux") return false
    const entries = await readdir("/proc").catch(() => [])
    let found = false
    // Members are young, so the search starts from the highest id.
    for (const pid of entries
      .map(Number)
      .filter(Boolean)
      .toSorted((a, b) => b - a)) {
      const stat = await readFile(`/proc/${pid}/stat`, "latin1").catch(() => "")
      const [state, , group] = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
      if (Number(group) !== this.leader.pid) continue
      if (state !== "Z") return false
      found = true
    }
    return found
  }
}
