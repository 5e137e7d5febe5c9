import * as Effect from "effect/Effect"
import { isThenable } from "../util/arguments.ts"
import type { Outcome, Scope, Work } from "../util/types.ts"
import { cancelAll } from "./cancel.ts"
import { Cancellation } from "./cancellation.ts"
import { type AsyncContext, captureContext } from "./context.ts"
import { Failure, suppressedErrors } from "./failure.ts"
import { currentFrame, enterWithin, nestedTooDeep } from "./frame.ts"
import type {
  Attachment,
  Cleanup,
  EffectSide,
  EndListener,
  Environment,
  Frame,
  Hook,
  Membership,
  Naming,
  Phase,
  Role,
  TaskNode,
  TaskSpec,
} from "./interfaces.ts"
import { type Observation, observe } from "./observers.ts"
import { assertProtocol } from "./protocol.ts"
import { abortInTask, createController } from "./signal.ts"
import { addChild, childrenOf, leaveTree, liveAncestorOf } from "./tree.ts"
import type { KernelWait } from "./wait.ts"

const NO_VALUE = Symbol("no value")

// A reaction runs in the frame in which it was added, so these two serve every task.
const bodyReturned = (value: unknown): void => currentFrame()!.current().returned(value)
const bodyThrew = (error: unknown): void => currentFrame()!.current().threw(error)

/** What few tasks need, kept apart so that the rest stay small. */
class Extras {
  /** How many daemon children are live. */
  daemons = 0
  /** Set when the daemons are cancelled, so that a later one is born cancelled. */
  daemonsCancelled: Cancellation | undefined
  onDiscard: Hook<[value: never]> | undefined
  observation: Observation | undefined
}

/** Makes a task under `parent`, or a root. This is the only way to make one. */
export function createNode(parent: TaskNode | undefined, spec: TaskSpec): TaskNode {
  return new KernelTask(parent as KernelTask | undefined, spec)
}

/** The task's Effect side, made now if it has none. The task must be live. */
export function effectSideOf(task: TaskNode): EffectSide {
  assertProtocol?.(!task.ended, "an ended task gets no fiber")
  return ((task as KernelTask).effectSide ??= task.environment.adapters.createEffectSide(task))
}

/**
 * The task state machine. Outside the kernel it is seen only as a {@link TaskNode}, which documents the members.
 * Async contexts can keep an ended task alive for ever, so it lets go of everything but its parent.
 */
export class KernelTask implements TaskNode {
  readonly name: string
  readonly naming: Naming
  readonly role: Role
  readonly membership: Membership
  readonly shielded: boolean
  readonly depth: number
  readonly createdAt: number
  // Written only in this file.
  environment: Environment
  phase: Phase = "body"
  cancellation: Cancellation | undefined
  failure: Failure | undefined
  attachments: Set<Attachment> | undefined
  standIn: Frame | undefined
  effectSide: EffectSide | undefined
  // Written only by tree.ts.
  parent: this | undefined
  firstChild: this | undefined
  lastChild: this | undefined
  nextSibling: this | undefined
  previousSibling: this | undefined
  /** Written only by wait.ts. */
  firstWait: KernelWait<never, never> | undefined
  #context: AsyncContext | undefined
  #scope: Scope | undefined
  #controller: AbortController | undefined
  /** A stack, so the newest runs first. */
  #cleanups: Cleanup[] | undefined
  #extras: Extras | undefined
  #onEnd: EndListener | undefined
  #value: unknown = NO_VALUE
  /** The body, each joined child and each hold count as one. The task moves on only at zero. */
  #busy = 1
  /** True while `#advance` is on the stack, since its steps run user code that may re-enter it. */
  #advancing = false

  constructor(parent: KernelTask | undefined, spec: TaskSpec) {
    const { environment, membership = "joined", shielded = false } = spec
    this.name = spec.name
    this.naming = spec.naming ?? "default"
    this.role = spec.role ?? "child"
    this.membership = membership
    this.shielded = shielded
    this.depth = parent === undefined ? 0 : parent.depth + 1
    // V8 stores a whole number without a box.
    this.createdAt = Math.round(environment.host.now())
    this.environment = environment
    this.standIn = spec.standIn
    this.#onEnd = spec.onEnd
    if (parent === undefined) return
    if (!shielded) this.cancellation = parent.cancellation
    const home = parent.current()
    addChild<KernelTask>(home, this)
    if (membership === "joined") home.#busy++
    else if (membership === "daemon") {
      home.#rare.daemons++
      this.cancellation ??= home.#rare.daemonsCancelled
    }
    environment.host.probe?.created(this)
    const observation = this.naming === "option" ? observe(this) : undefined
    if (observation !== undefined) {
      this.#rare.observation = observation
      this.#context = observation.around(captureContext)
    }
    if (environment.watched) effectSideOf(this).fork()
  }

  get ended(): boolean {
    return this.phase === "ended"
  }

  get cancellable(): boolean {
    const undecided = this.phase === "body" || this.phase === "children"
    return undecided && this.cancellation === undefined && this.parent !== undefined
  }

  /** Whether anything has yet to end before the task can. */
  get hasUnfinishedWork(): boolean {
    return this.#busy > 0 || this.#daemons > 0 || this.#cleanups !== undefined
  }

  get scope(): Scope {
    return (this.#scope ??= this.environment.adapters.createScope(this))
  }

  get signal(): AbortSignal {
    if (this.#controller === undefined) {
      if (!this.ended) this.#context ??= captureContext()
      this.#controller = createController(this)
    }
    return this.#controller.signal
  }

  context(): AsyncContext {
    return this.ended ? captureContext() : (this.#context ??= captureContext())
  }

  get #rare(): Extras {
    return (this.#extras ??= new Extras())
  }

  get #daemons(): number {
    return this.#extras === undefined ? 0 : this.#extras.daemons
  }

  /** The outcome if the task were to end now. */
  get #outcome(): Outcome {
    const { failure, cancellation } = this
    if (failure !== undefined)
      return { status: "failed", error: failure.error, suppressed: failure.suppressed }
    if (cancellation !== undefined) return cancellation.outcome
    return { status: "succeeded", value: this.#value }
  }

  current(): KernelTask {
    return this.phase === "ended" ? liveAncestorOf<KernelTask>(this) : this
  }

  start(work: Work<unknown>): void {
    assertProtocol?.(this.phase === "body", "a task starts only before its body has ended")
    const context = (this.#context ??= captureContext())
    if (nestedTooDeep()) queueMicrotask(this.start.bind(this, work))
    else if (this.cancellation !== undefined) this.#bodyEnded()
    else enterWithin(context, this, runBody, work)
  }

  follow(result: unknown): void {
    assertProtocol?.(currentFrame()?.current() === this, "a body's result is followed in the task's frame")
    try {
      if (isThenable(result)) Promise.resolve(result).then(bodyReturned, bodyThrew)
      else if (Effect.isEffect(result)) effectSideOf(this).run(result)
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

  fail(error: unknown, suppressed?: readonly unknown[]): void {
    assertProtocol?.(!this.ended && this.parent !== undefined, "only a live task that is no root can fail")
    if (this.failure === undefined) this.failure = new Failure(error)
    else this.failure.add(this.environment.host, error)
    if (suppressed !== undefined) this.failure.carry(suppressed)
    if (this.cancellable) cancelAll([this], Cancellation.after(this.failure))
  }

  cancel(cancellation: Cancellation): void {
    cancelAll([this], cancellation)
  }

  /** The first pass of a cancel. It runs no user code. */
  markCancelled(cancellation: Cancellation): void {
    assertProtocol?.(this.cancellable, "a task is cancelled once, and before its cleanup")
    this.cancellation = cancellation
  }

  /** The second pass of a cancel. */
  tellCancelled(cancellation: Cancellation): void {
    if (this.#controller !== undefined) abortInTask(this, this.#controller, cancellation)
    while (this.firstWait !== undefined) this.firstWait.abort(cancellation)
    if (this.attachments !== undefined) for (const each of this.attachments) each.cancelled?.(cancellation)
    this.effectSide?.cancelled()
  }

  attach(attachment: Attachment): void {
    ;(this.attachments ??= new Set()).add(attachment)
  }

  detach(attachment: Attachment): void {
    this.attachments?.delete(attachment)
  }

  addCleanup(cleanup: Cleanup): void {
    assertProtocol?.(!this.ended && this.parent !== undefined, "a cleanup is added only where it will run")
    if (this.effectSide?.addFinalizer(cleanup)) return
    // A push onto an empty array would reserve room for seventeen.
    if (this.#cleanups === undefined) this.#cleanups = [cleanup]
    else this.#cleanups.push(cleanup)
  }

  discardWith(hook: Hook<[value: never]>): void {
    this.#rare.onDiscard ??= hook
  }

  runHook<Arguments extends unknown[]>(hook: Hook<Arguments>, args: Arguments, role: Role = "hook"): void {
    const { name, fn, environment } = hook
    const onEnd = (outcome: Outcome): void => {
      if (outcome.status !== "failed") return
      this.raise(outcome.error)
      this.failure?.carry(outcome.suppressed)
    }
    hook.context.runInAsyncScope(() => {
      new KernelTask(this, { name, role, environment, shielded: true, onEnd }).start(() => fn(...args))
    })
  }

  observed<R>(fn: () => R): R {
    const observation = this.#extras?.observation
    return observation === undefined ? fn() : observation.around(fn)
  }

  hold(): void {
    assertProtocol?.(!this.ended, "an ended task cannot be held")
    this.#busy++
  }

  release(): void {
    assertProtocol?.(this.#busy > 0, "each release follows a hold")
    if (--this.#busy > 0) return
    // A loop, so that a deep tree ends without recursion.
    for (let task: KernelTask = this; task.#advance(); task = task.parent!) {
      if (task.membership === "joined") task.parent!.#busy--
      else if (task.membership === "daemon") task.parent!.#rare.daemons--
      else return
    }
  }

  #bodyEnded(): void {
    assertProtocol?.(
      this.phase === "body" && this.parent !== undefined,
      "a body ends once, and a root's never",
    )
    this.phase = "children"
    this.release()
  }

  /** Takes every step that is due, and says whether the task ended. */
  #advance(): boolean {
    if (this.#busy > 0 || this.#advancing) return false
    this.#advancing = true
    while (this.#stopLeftovers()) {
      this.phase = "cleanup"
      if (this.#startNextCleanup()) continue
      this.#end()
      return true
    }
    this.#advancing = false
    return false
  }

  /** Stops the daemons and waits that are left once the body and children have ended. Says whether all have. */
  #stopLeftovers(): boolean {
    if (this.#busy > 0) return false
    if (this.attachments !== undefined) for (const each of this.attachments) each.idle?.()
    if (this.#busy === 0 && this.#daemons > 0) this.#cancelDaemons()
    if (this.#busy > 0 || this.#daemons > 0) return false
    if (this.firstWait !== undefined) {
      const leftBehind = this.cancellation ?? Cancellation.because("it ended without awaiting this wait")
      while (this.firstWait !== undefined) this.firstWait.abort(leftBehind)
    }
    if (this.attachments !== undefined) for (const each of this.attachments) each.closing?.()
    // A `closing` hook may have started a daemon, which is then cancelled in its turn.
    return this.#daemons === 0 ? this.#busy === 0 : this.#stopLeftovers()
  }

  #cancelDaemons(): void {
    const extras = this.#rare
    if (extras.daemonsCancelled !== undefined) return
    const daemons = childrenOf(this).filter((child) => child.membership === "daemon")
    cancelAll(
      daemons,
      (extras.daemonsCancelled = Cancellation.because("it is a daemon, and its scope ended")),
    )
  }

  #startNextCleanup(): boolean {
    const onDiscard = this.#extras?.onDiscard
    if (onDiscard !== undefined && this.#value !== NO_VALUE && (this.failure ?? this.cancellation)) {
      this.#rare.onDiscard = undefined
      this.runHook(onDiscard, [this.#value as never])
      return true
    }
    const cleanup = this.#cleanups?.pop()
    if (cleanup !== undefined) this.runHook(cleanup, [this.#outcome], "cleanup")
    return cleanup !== undefined
  }

  #end(): void {
    assertProtocol?.(this.firstWait === undefined, "a task ends with no open wait")
    assertProtocol?.(
      childrenOf(this).every((child) => child.membership === "unjoined"),
      "a task ends after its joined children and daemons",
    )
    const { attachments } = this
    const outcome = this.#outcome
    const parent = this.parent!
    const onEnd = this.#onEnd
    const observation = this.#extras?.observation
    this.phase = "ended"
    leaveTree<KernelTask>(this)
    this.environment.host.probe?.ended(this, outcome)
    this.#value = this.failure = this.attachments = this.#cleanups = undefined
    this.#onEnd = this.#extras = this.standIn = this.#context = undefined
    observation?.ended(outcome)
    if (typeof onEnd === "function") onEnd(outcome, this)
    else onEnd?.taskEnded(outcome, this)
    if (attachments !== undefined) for (const each of attachments) each.ended?.(outcome)
    this.effectSide?.ended(outcome)
    this.effectSide = undefined
    this.environment = parent.environment
  }
}

function runBody(work: Work<unknown>): void {
  const task = currentFrame() as KernelTask
  let result: unknown
  try {
    result = Effect.isEffect(work) ? work : work(task.scope)
  } catch (error) {
    return task.threw(error)
  }
  task.follow(result)
}
