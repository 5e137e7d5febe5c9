import * as Effect from "effect/Effect"
import { isThenable } from "../arguments.ts"
import { ScopeHandle } from "../scope-handle.ts"
import type { Outcome, Work } from "../types.ts"
import { cancelAll, Cancellation } from "./cancellation.ts"
import type { Environment } from "./environment.ts"
import { Failure, suppressedErrors } from "./failure.ts"
import { TaskFiber } from "./fiber.ts"
import {
  type AsyncContext,
  captureContext,
  currentFrame,
  enterWithin,
  type Frame,
  nestedTooDeep,
} from "./frame.ts"
import { noop } from "./host.ts"
import { type Hook, runHook } from "./hook.ts"
import type { TaskSignal } from "./signal.ts"
import type { Wait } from "./wait.ts"

/** A parent waits for a `joined` child, cancels a `daemon` at its end, and only lists a `loose` one. */
type Membership = "joined" | "daemon" | "loose"

/** Something that follows a task's life. `idle` and `closing` may be called again, and may `hold` the task. */
export interface Attachment {
  /** The task's whole cancelled subtree is marked. */
  cancelled?(cancellation: Cancellation): void
  /** The body and the joined children have ended. */
  idle?(): void
  /** The daemons have ended too, and a cleanup or the end comes next. */
  closing?(): void
  ended?(outcome: Outcome): void
  /** What it keeps the task waiting for, if anything. */
  waitingFor?(): string | undefined
}

const NO_VALUE = Symbol("no value")

// A reaction runs in the frame in which it was added, so these two serve every task.
const bodyReturned = (value: unknown): void => currentFrame()!.current().returned(value)
const bodyThrew = (error: unknown): void => currentFrame()!.current().threw(error)

/**
 * The task state machine. Phases only move forward: body, children, cleanup, ended.
 * Async contexts can keep an ended node alive for ever, so it lets go of everything but its parent.
 */
export class TaskNode implements Frame {
  /** Undefined for a root. Once the task has ended, it may skip ancestors that have ended too. */
  parent: TaskNode | undefined
  environment: Environment
  readonly name: string
  readonly depth: number
  /** Whole milliseconds, which V8 stores without a box. */
  readonly createdAt: number
  readonly membership: Membership
  /** A cancel from above stops here. */
  readonly shielded: boolean
  phase: "body" | "children" | "cleanup" | "ended" = "body"
  /** Set once, by `cancelAll` or at birth, and never after cleanup has begun. */
  cancellation: Cancellation | undefined
  failure: Failure | undefined
  firstChild: TaskNode | undefined
  lastChild: TaskNode | undefined
  nextSibling: TaskNode | undefined
  previousSibling: TaskNode | undefined
  firstWait: Wait<never> | undefined
  /** Where the work was handed in. The signal and the fiber use it, whoever first asks for them. */
  context: AsyncContext | undefined
  // Each of the rest is made on demand.
  attachments: Set<Attachment> | undefined
  signal: TaskSignal | undefined
  fiber: TaskFiber | undefined
  supervisor: Hook<[error: unknown, task: never]> | undefined
  onDiscard: Hook<[value: never]> | undefined
  /** What the task's code runs in, if that is not the task itself. */
  standIn: Frame | undefined
  #scope: ScopeHandle | undefined
  #cleanups: Hook<[outcome: Outcome]>[] | undefined
  #lastWait: Wait<never> | undefined
  #onEnd: (outcome: Outcome, task: TaskNode) => void
  #value: unknown = NO_VALUE
  /** The body, each joined child and each hold count as one. */
  #busy = 1
  #daemons = 0
  #daemonsDismissed: Cancellation | undefined
  #advancing = false

  /** Joins the tree. The creator must go on to call `start`, `follow`, `returned` or `threw`, even after a cancel. */
  constructor(
    parent: TaskNode | undefined,
    environment: Environment,
    name: string,
    membership: Membership,
    shielded: boolean,
    onEnd: (outcome: Outcome, task: TaskNode) => void,
  ) {
    this.environment = environment
    this.name = name
    this.membership = membership
    this.shielded = shielded
    this.#onEnd = onEnd
    this.createdAt = Math.round(environment.host.now())
    this.depth = parent === undefined ? 0 : parent.depth + 1
    if (parent === undefined) return
    if (!shielded) this.cancellation = parent.cancellation
    const home = parent.current()
    home.#addChild(this)
    if (membership === "joined") home.#busy++
    else if (membership === "daemon") {
      home.#daemons++
      this.cancellation ??= home.#daemonsDismissed
    }
    environment.host.probe?.created(this)
  }

  get ended(): boolean {
    return this.phase === "ended"
  }

  get cancellable(): boolean {
    const undecided = this.phase === "body" || this.phase === "children"
    return undecided && this.cancellation === undefined && this.parent !== undefined
  }

  /** Whether anything has yet to end before the task can. */
  get unfinishedWork(): boolean {
    return this.#busy > 0 || this.#daemons > 0 || this.#cleanups !== undefined
  }

  get scope(): ScopeHandle {
    return (this.#scope ??= new ScopeHandle(this))
  }

  /** The outcome if the task were to end now. */
  get outcome(): Outcome {
    const { failure, cancellation } = this
    if (failure !== undefined)
      return { status: "failed", error: failure.error, suppressed: failure.suppressed }
    if (cancellation !== undefined) return cancellation.outcome
    return { status: "succeeded", value: this.#value }
  }

  /** This task or, once it has ended, its nearest live ancestor. */
  current(): TaskNode {
    if (this.phase !== "ended") return this
    let live = this.parent!
    while (live.phase === "ended") live = live.parent!
    return (this.parent = live)
  }

  /** Runs the body, unless the task is cancelled. */
  start(work: Work<unknown>): void {
    const context = (this.context ??= captureContext())
    if (nestedTooDeep()) queueMicrotask(this.start.bind(this, work))
    else if (this.cancellation !== undefined) this.#bodyEnded()
    else enterWithin(context, this, this.#runBody, work)
  }

  #runBody(this: void, work: Work<unknown>): void {
    const task = currentFrame() as TaskNode
    if (task.environment.supervised) TaskFiber.of(task).get()
    let result: unknown
    try {
      result = Effect.isEffect(work) ? work : work(task.scope)
    } catch (error) {
      return task.threw(error)
    }
    task.follow(result)
  }

  /** Takes what the body gave back, and waits for it if it is a promise or an Effect. Call it in the task's frame. */
  follow(result: unknown): void {
    try {
      if (isThenable(result)) Promise.resolve(result).then(bodyReturned, bodyThrew)
      else if (Effect.isEffect(result)) TaskFiber.of(this).run(result)
      else this.returned(result)
    } catch (error) {
      // Reading `then` runs user code, which may throw.
      if (this.phase !== "body") throw error
      this.threw(error)
    }
  }

  returned(value: unknown): void {
    this.#value = value
    this.#bodyEnded()
  }

  threw(error: unknown): void {
    this.raise(error)
    this.#bodyEnded()
  }

  /** Fails the task with an error from its own code, unless that error only reports its cancellation. */
  raise(error: unknown): void {
    const { cancellation } = this
    if (cancellation === undefined) return this.fail(error)
    if (error === cancellation.error) return
    let explained: boolean | undefined
    try {
      explained = cancellation.explains(error) || this.environment.isCancellation?.(error)
    } catch (fromCheck) {
      this.fail(error)
      return this.fail(fromCheck)
    }
    if (!explained) return this.fail(error)
    // It may have been the first failure of an inner task, and carry the later ones.
    for (const later of suppressedErrors(error)) if (!cancellation.explains(later)) this.fail(later)
  }

  /** Records an error and cancels the subtree. `suppressed` are the errors that came with it from a child. */
  fail(error: unknown, suppressed?: readonly unknown[]): void {
    if (this.failure === undefined) this.failure = new Failure(error)
    else this.failure.add(this.environment.host, error)
    if (suppressed !== undefined) this.failure.carry(suppressed)
    if (this.cancellable) cancelAll([this], Cancellation.after(this.failure))
  }

  cancel(cancellation: Cancellation): void {
    cancelAll([this], cancellation)
  }

  /** The second pass of a cancel. */
  tellCancelled(cancellation: Cancellation): void {
    this.signal?.abort(cancellation)
    while (this.firstWait !== undefined) this.firstWait.abort(cancellation)
    if (this.attachments !== undefined) for (const each of this.attachments) each.cancelled?.(cancellation)
    this.fiber?.cancelled()
  }

  attach(attachment: Attachment): void {
    ;(this.attachments ??= new Set()).add(attachment)
  }

  addCleanup(cleanup: Hook<[outcome: Outcome]>): void {
    // A push onto an empty array would reserve room for seventeen.
    if (this.#cleanups === undefined) this.#cleanups = [cleanup]
    else this.#cleanups.push(cleanup)
  }

  /** Keeps the task from ending, as a joined child does, until `release`. */
  hold(): void {
    this.#busy++
  }

  release(): void {
    if (--this.#busy > 0) return
    // A loop, so that a deep tree ends without recursion.
    for (let task: TaskNode = this; task.#advance(); task = task.parent!) {
      if (task.membership === "joined") task.parent!.#busy--
      else if (task.membership === "daemon") task.parent!.#daemons--
      else return
    }
  }

  addWait(wait: Wait<never>): void {
    // A root is never cancelled, and listing its waits would only keep them from being collected.
    if (this.parent === undefined) return
    wait.previousInTask = this.#lastWait
    if (this.#lastWait === undefined) this.firstWait = wait
    else this.#lastWait.nextInTask = wait
    this.#lastWait = wait
  }

  removeWait(wait: Wait<never>): void {
    const { previousInTask: previous, nextInTask: next } = wait
    if (previous === undefined) this.firstWait = next
    else previous.nextInTask = next
    if (next === undefined) this.#lastWait = previous
    else next.previousInTask = previous
    wait.previousInTask = wait.nextInTask = undefined
  }

  #bodyEnded(): void {
    this.phase = "children"
    this.release()
  }

  /** Takes every step that is due, and says whether the task ended. Steps run user code, which may re-enter. */
  #advance(): boolean {
    if (this.#busy > 0 || this.#advancing) return false
    this.#advancing = true
    while (this.#quiet()) {
      this.phase = "cleanup"
      if (this.#startNextCleanup()) continue
      this.#end()
      return true
    }
    this.#advancing = false
    return false
  }

  /** Stops whatever is left once the body and children have ended, and says whether all of it has. */
  #quiet(): boolean {
    if (this.#busy > 0) return false
    if (this.attachments !== undefined) for (const each of this.attachments) each.idle?.()
    if (this.#busy === 0 && this.#daemons > 0 && this.#daemonsDismissed === undefined) this.#dismissDaemons()
    if (this.#busy > 0 || this.#daemons > 0) return false
    if (this.firstWait !== undefined) {
      const leftBehind = this.cancellation ?? Cancellation.because("it ended without awaiting this wait")
      while (this.firstWait !== undefined) this.firstWait.abort(leftBehind)
    }
    if (this.attachments !== undefined) for (const each of this.attachments) each.closing?.()
    // A `closing` hook may have started a daemon, which is then dismissed in its turn.
    return this.#daemons === 0 ? this.#busy === 0 : this.#quiet()
  }

  #dismissDaemons(): void {
    const daemons: TaskNode[] = []
    for (let child = this.firstChild; child !== undefined; child = child.nextSibling) {
      if (child.membership === "daemon") daemons.push(child)
    }
    cancelAll(daemons, (this.#daemonsDismissed = Cancellation.because("it is a daemon, and its scope ended")))
  }

  #startNextCleanup(): boolean {
    const { onDiscard } = this
    if (onDiscard !== undefined && this.#value !== NO_VALUE && (this.failure ?? this.cancellation)) {
      this.onDiscard = undefined
      runHook(this, onDiscard, [this.#value as never])
      return true
    }
    const cleanup = this.#cleanups?.pop()
    if (cleanup !== undefined) runHook(this, cleanup, [this.outcome])
    return cleanup !== undefined
  }

  #end(): void {
    const { outcome, attachments } = this
    const parent = this.parent!
    const onEnd = this.#onEnd
    this.phase = "ended"
    parent.#removeChild(this)
    for (let loose = this.firstChild; loose !== undefined; loose = this.firstChild) {
      this.#removeChild(loose)
      parent.#addChild(loose)
    }
    this.environment.host.probe?.ended(this, outcome)
    this.#onEnd = noop
    this.#value = this.failure = this.attachments = this.#cleanups = undefined
    this.supervisor = this.onDiscard = this.standIn = this.context = undefined
    onEnd(outcome, this)
    if (attachments !== undefined) for (const each of attachments) each.ended?.(outcome)
    this.fiber?.ended(outcome)
    this.fiber = undefined
    this.environment = parent.environment
  }

  #addChild(child: TaskNode): void {
    child.parent = this
    child.previousSibling = this.lastChild
    if (this.lastChild === undefined) this.firstChild = child
    else this.lastChild.nextSibling = child
    this.lastChild = child
  }

  #removeChild(child: TaskNode): void {
    const { previousSibling: previous, nextSibling: next } = child
    if (previous === undefined) this.firstChild = next
    else previous.nextSibling = next
    if (next === undefined) this.lastChild = previous
    else next.previousSibling = previous
    child.previousSibling = child.nextSibling = undefined
  }
}
