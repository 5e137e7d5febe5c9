import { callerTask, currentTask, refuse, type TaskNode, WaitQueue, warn } from "@selvedge/core/lowlevel"
import { NativePromise } from "@selvedge/core/util"
import { shield } from "selvedge"
import { IllegalMonitorStateException } from "../errors.ts"
import { orElseAfter } from "./waiting.ts"

/** A task's request for a lock. It asks for more than one hold when it comes back from a condition. */
export interface Claim {
  readonly task: TaskNode
  readonly holds: number
}

/** The locks that each task holds now. A task stays listed from its first lock to its end. */
const heldBy = new WeakMap<TaskNode, Set<Ownership>>()

function locksOf(task: TaskNode): Set<Ownership> {
  const known = heldBy.get(task)
  if (known !== undefined) return known
  const locks = new Set<Ownership>()
  const { host } = task.environment
  heldBy.set(task, locks)
  task.attach({
    ended() {
      if (locks.size === 0) return
      const message = `The task "${task.name}" ended while it held a ReentrantLock, which stays locked. Unlock it in a finally block of the task that locked it`
      warn(host, "SELVEDGE_LOCK_LEFT", message)
    },
  })
  return locks
}

/**
 * The task whose holds the running code has. An Effect finalizer of a cancelled task moves to a shielded child when
 * it first waits, and must not lose or gain a hold by that.
 */
function actingTask(): TaskNode {
  const task = currentTask()
  const { parent } = task
  return task.role === "cleanup" && (parent?.phase === "body" || parent?.phase === "children") ? parent : task
}

/** The task that is about to ask for a lock. The root is shared by all code outside tasks, so it can own none. */
export function claimant(call: string): TaskNode {
  const task = actingTask()
  if (task.parent !== undefined) return task
  throw new IllegalMonitorStateException(
    `${call}: a lock is held by a task, and this code runs in none. Run it in scope(async () => …), a Thread or an executor's job.`,
  )
}

/** Who holds a lock and who waits for it. A freed lock goes straight to the first waiter, so it has none while free. */
export class Ownership {
  owner: TaskNode | undefined
  holds = 0
  readonly waiters: WaitQueue<boolean, Claim> = new WaitQueue(this)

  /** A cleanup runs as a task of its own, and acts for the task that it cleans up after. */
  get heldByCaller(): boolean {
    const [task, { owner }] = [actingTask(), this]
    return task === owner || (owner?.phase === "cleanup" && task.parent === owner)
  }

  requireHeld(call: string): void {
    if (this.heldByCaller) return
    const holder = this.owner === undefined ? "nobody holds it" : `the task "${this.owner.name}" holds it`
    throw new IllegalMonitorStateException(
      `${call}: the current task must hold the lock, but ${holder}. Await lock() first, in the same task.`,
    )
  }

  tryAcquire(claim: Claim): boolean {
    if (this.owner === undefined) this.#grant(claim)
    else if (this.owner === claim.task || this.heldByCaller) this.holds += claim.holds
    else return false
    return true
  }

  /** Waits as the current task, which may be a shield around the claim's own. */
  acquire(claim: Claim, millis: number): Promise<boolean> {
    const task = callerTask()
    if (task.cancellation !== undefined) return refuse(task)
    if (this.tryAcquire(claim)) return NativePromise.resolve(true)
    if (millis === 0) return NativePromise.resolve(false)
    return orElseAfter(this.waiters.join(task, { kind: "lock", text: this.#describe }, claim), millis, false)
  }

  acquireUninterruptibly(claim: Claim): Promise<boolean> {
    if (this.tryAcquire(claim)) return NativePromise.resolve(true)
    const lock = (): Promise<boolean> => this.acquire(claim, Infinity)
    return shield(lock)
  }

  release(holds: number): void {
    if ((this.holds -= holds) > 0) return
    locksOf(this.owner!).delete(this)
    this.owner = undefined
    const next = this.waiters.handOver(true)
    if (next !== undefined) this.#grant(next.payload)
  }

  readonly #describe = (): string =>
    this.owner === undefined ? "a ReentrantLock" : `a ReentrantLock that "${this.owner.name}" holds`

  #grant({ task, holds }: Claim): void {
    this.owner = task
    this.holds = holds
    locksOf(task).add(this)
  }
}
