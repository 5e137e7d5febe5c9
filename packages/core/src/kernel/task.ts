import * as Effect from "effect/Effect"
import { isThenable } from "../util/arguments.ts"
import type { Outcome, Scope, Work } from "../util/types.ts"
import { Absorbed, carriesAbsorbed, failuresIn } from "./absorbed.ts"
import { listAttachments, tellAttachments, withAttachment, withoutAttachment } from "./attachments.ts"
import { followPromise, resultOfHook, runBody } from "./body.ts"
import { cancelAll } from "./cancel.ts"
import { Cancellation } from "./cancellation.ts"
import { KnownReasons, type Reasons, reasonsOf } from "./causes.ts"
import { type AsyncContext, captureContext } from "./context.ts"
import { Extras } from "./extras.ts"
import { Failure } from "./failure.ts"
import { currentFrame, enterOnce, nestedTooDeep } from "./frame.ts"
import type {
  Attachment,
  Cleanup,
  EffectSide,
  EndListener,
  Environment,
  Frame,
  Hook,
  Phase,
  Role,
  TaskNode,
  TaskSpec,
} from "./interfaces.ts"
import { observe } from "./observers.ts"
import { assertProtocol } from "./protocol.ts"
import { abortInTask, createController } from "./signal.ts"
import { Traits } from "./traits.ts"
import { addChild, childrenOf, leaveTree, liveAncestorOf } from "./tree.ts"
import type { KernelWait } from "./wait.ts"

const NO_VALUE = Symbol("no value")
const NONE: readonly Cleanup[] = []

/** Makes a task under `parent`, or a root. `createTask` adds the user's options and a function's name to this. */
export function createNode(parent: TaskNode | undefined, spec: TaskSpec): TaskNode {
  return new KernelTask(parent as KernelTask | undefined, spec)
}

/** The task's Effect side, made now if it has none. The task must be live. */
export function effectSideOf(task: TaskNode): EffectSide {
  return (task as KernelTask).needEffectSide()
}

/**
 * The task state machine. Outside the kernel it is seen only as a {@link TaskNode}, which documents the members.
 * Async contexts can keep an ended task alive for ever, so it lets go of everything but its parent. Its helpers are
 * `private`, since a `#` method would add a field to every task.
 */
export class KernelTask extends Traits implements TaskNode {
  readonly name: string
  readonly depth: number
  readonly createdAt: number
  // Written only in this file.
  environment: Environment
  phase: Phase = "body"
  cancellation: Cancellation | undefined
  standIn: Frame | undefined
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
  #extras: Extras | undefined
  #onEnd: EndListener | undefined
  #value: unknown = NO_VALUE
  /** The body, each joined child and each hold count as one. The task moves on only at zero. */
  #busy = 1
  /** True while `advance` is on the stack, since its steps run user code that may re-enter it. */
  #advancing = false

  constructor(parent: KernelTask | undefined, spec: TaskSpec) {
    super(spec)
    const { environment, membership = "joined", shielded = false } = spec
    this.name = spec.name
    this.depth = parent === undefined ? 0 : parent.depth + 1
    // V8 stores a whole number without a box.
    this.createdAt = Math.round(environment.host.now())
    this.environment = environment
    this.standIn = spec.standIn
    this.#onEnd = spec.onEnd
    if (parent === undefined) return
    const home = parent.current()
    if (!shielded) this.cancellation = parent.cancellation ?? home.#extras?.childrenCancelled
    addChild<KernelTask>(home, this)
    if (membership === "joined") home.#busy++
    else if (membership === "daemon") {
      home.rare.daemons++
      this.cancellation ??= home.rare.daemonsCancelled
    }
    environment.host.probe?.created(this)
    const observation = spec.naming === "option" ? observe(this) : undefined
    if (observation !== undefined) {
      this.rare.observation = observation
      this.#context = observation.around(captureContext)
    }
    if (environment.watched) this.needEffectSide().watch()
  }

  get ended(): boolean {
    return this.phase === "ended"
  }

  get failure(): Failure | undefined {
    return this.#extras?.failure
  }

  get attachments(): Iterable<Attachment> | undefined {
    return listAttachments(this.#extras?.attachments)
  }

  get effectSide(): EffectSide | undefined {
    return this.#extras?.effectSide
  }

  get cancellable(): boolean {
    const undecided = this.phase === "body" || this.phase === "children"
    return undecided && this.cancellation === undefined && this.parent !== undefined
  }

  /** Whether anything has yet to end before the task can. */
  get hasUnfinishedWork(): boolean {
    return this.#busy > 0 || this.daemons > 0 || (this.#extras?.cleanups ?? this.effectSide) !== undefined
  }

  get bare(): boolean {
    return (
      (this.firstChild ?? this.firstWait ?? this.#scope ?? this.#controller ?? this.#extras) === undefined
    )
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

  needEffectSide(): EffectSide {
    assertProtocol?.(!this.ended, "an ended task gets no fiber")
    return (this.rare.effectSide ??= this.environment.adapters.createEffectSide(this))
  }

  private get rare(): Extras {
    return (this.#extras ??= new Extras())
  }

  private get daemons(): number {
    return this.#extras === undefined ? 0 : this.#extras.daemons
  }

  /** The outcome if the task were to end now. */
  private get outcome(): Outcome {
    const { failure, cancellation } = this
    if (failure !== undefined) return failure.outcome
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
    else if (this.cancellation !== undefined) this.endBody()
    else enterOnce(context, this, runBody, work)
  }

  follow(result: unknown): void {
    assertProtocol?.(currentFrame()?.current() === this, "a body's result is followed in the task's frame")
    try {
      if (isThenable(result)) followPromise(result)
      else if (Effect.isEffect(result)) this.needEffectSide().run(result)
      else this.returned(result)
    } catch (error) {
      // Reading `then` runs user code, which may throw.
      if (this.phase !== "body") throw error
      this.threw(error)
    }
  }

  returned(value: unknown): void {
    this.#value = value
    this.endBody()
  }

  threw(error: unknown): void {
    this.raise(error)
    this.endBody()
  }

  raise(error: unknown): void {
    const cancellation = this.cancellation ?? this.#extras?.childrenCancelled
    if (cancellation === undefined) return this.fail(error)
    if (error !== cancellation.error) {
      for (const each of failuresIn(error, cancellation, this.environment.isCancellation)) this.fail(each)
    }
  }

  fail(error: unknown, suppressed?: readonly unknown[]): void {
    assertProtocol?.(!this.ended && this.parent !== undefined, "only a live task that is no root can fail")
    const extras = this.rare
    const reasons = this.reasonsBehind(error)
    extras.failure?.add(this.environment.host, error, reasons)
    const failure = (extras.failure ??= new Failure(error, reasons))
    if (suppressed !== undefined) failure.carry(suppressed)
    if (this.cancellable) cancelAll([this], Cancellation.after(failure))
    // A task in its cleanup is past cancelling, but the children that the cleanup has spawned are not.
    else if (this.cancellation === undefined) this.cancelChildren(Cancellation.after(failure))
  }

  cancelChildren(cancellation: Cancellation): void {
    const children = childrenOf(this).filter((child) => !child.shielded)
    cancelAll(children, (this.rare.childrenCancelled ??= cancellation))
  }

  rememberReasons(error: unknown, reasons: Reasons | undefined): void {
    if (reasons === undefined) this.#extras?.known?.set(error, undefined)
    else if (this.parent !== undefined) (this.rare.known ??= new KnownReasons()).set(error, reasons)
  }

  reasonsBehind(error: unknown): Reasons | undefined {
    return this.#extras?.known?.of(error)
  }

  absorb(errors: readonly unknown[]): void {
    ;(this.rare.absorbed ??= new Absorbed()).add(errors)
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
    if (this.#extras) tellAttachments(this.#extras, (each, why) => each.cancelled?.(why), cancellation)
    this.effectSide?.cancelled(cancellation)
  }

  attach(attachment: Attachment): void {
    const extras = this.rare
    extras.attachments = withAttachment(extras.attachments, attachment)
  }

  detach(attachment: Attachment): void {
    const extras = this.#extras
    if (extras !== undefined) extras.attachments = withoutAttachment(extras.attachments, attachment)
  }

  addCleanup(cleanup: Cleanup): void {
    assertProtocol?.(!this.ended && this.parent !== undefined, "a cleanup is added only where it will run")
    if (this.#extras) tellAttachments(this.#extras, (each) => each.cleanupAdded?.(), undefined)
    if (this.effectSide?.addFinalizer(cleanup)) return
    const extras = this.rare
    // Those from before the Effect `Scope` was closed by hand are older than this one.
    takeFinalizers(extras)
    // A push onto an empty array would reserve room for seventeen.
    if (extras.cleanups === undefined) extras.cleanups = [cleanup]
    else extras.cleanups.push(cleanup)
  }

  discardWith(hook: Hook<[value: never]>): void {
    this.rare.onDiscard ??= hook
  }

  runHook<Arguments extends unknown[]>(hook: Hook<Arguments>, args: Arguments, role: Role = "hook"): void {
    const { name, fn, environment } = hook
    const onEnd = (outcome: Outcome): void => {
      if (outcome.status !== "failed") return
      this.raise(outcome.error)
      this.failure?.carry(outcome.suppressed)
    }
    const outcome = role === "cleanup" ? (args[0] as Outcome) : undefined
    const body = (): unknown => resultOfHook(fn(...args), args[0], outcome)
    hook.context.runInAsyncScope(() => {
      const task = new KernelTask(this, { name, role, environment, shielded: true, onEnd })
      // A hook that is handed an error may throw it again.
      task.rememberReasons(args[0], this.reasonsBehind(args[0]))
      task.start(body)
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
    for (let task: KernelTask = this; task.advance(); task = task.parent!) {
      if (task.membership === "joined") task.parent!.#busy--
      else if (task.membership === "daemon") task.parent!.rare.daemons--
      else return
    }
  }

  private endBody(): void {
    assertProtocol?.(
      this.phase === "body" && this.parent !== undefined,
      "a body ends once, and a root's never",
    )
    this.phase = "children"
    if (this.#extras) tellAttachments(this.#extras, (each) => each.bodyEnded?.(), undefined)
    if (this.environment.watched) this.effectSide!.changed()
    this.release()
  }

  /** Takes every step that is due, and says whether the task ended. */
  private advance(): boolean {
    if (this.#busy > 0 || this.#advancing) return false
    this.#advancing = true
    while (this.stopLeftovers()) {
      this.phase = "cleanup"
      if (this.startNextCleanup()) continue
      this.end()
      return true
    }
    this.#advancing = false
    return false
  }

  /** Stops the daemons and waits that are left once the body and children have ended. Says whether all have. */
  private stopLeftovers(): boolean {
    if (this.#busy > 0) return false
    if (this.#extras) tellAttachments(this.#extras, (each) => each.idle?.(), undefined)
    if (this.#busy === 0 && this.daemons > 0) this.cancelDaemons()
    if (this.#busy > 0 || this.daemons > 0) return false
    if (this.firstWait !== undefined) {
      const leftBehind = this.cancellation ?? Cancellation.because("it ended without awaiting this wait")
      while (this.firstWait !== undefined) this.firstWait.abort(leftBehind)
    }
    if (this.#extras) tellAttachments(this.#extras, (each) => each.closing?.(), undefined)
    // A `closing` hook may have started a daemon, which is then cancelled in its turn.
    return this.daemons === 0 ? this.#busy === 0 : this.stopLeftovers()
  }

  private cancelDaemons(): void {
    const extras = this.rare
    if (extras.daemonsCancelled !== undefined) return
    const daemons = childrenOf(this).filter((child) => child.membership === "daemon")
    cancelAll(
      daemons,
      (extras.daemonsCancelled = Cancellation.because("it is a daemon, and its scope ended")),
    )
  }

  private startNextCleanup(): boolean {
    const extras = this.#extras
    if (extras === undefined) return false
    const { absorbed, onDiscard } = extras
    extras.daemonsCancelled = extras.childrenCancelled = extras.absorbed = undefined
    if (absorbed) this.cancellation = absorbed.attachTo(this.cancellation!, this.environment.host)
    if (onDiscard !== undefined && this.#value !== NO_VALUE && (extras.failure ?? this.cancellation)) {
      extras.onDiscard = undefined
      this.runHook(onDiscard, [this.#value as never])
      return true
    }
    // What the last cleanup has added to the Effect `Scope` is the newest, and so goes on top.
    takeFinalizers(extras)
    const cleanup = extras.cleanups?.pop()
    if (cleanup !== undefined) this.runHook(cleanup, [this.outcome], "cleanup")
    return cleanup !== undefined
  }

  /** Takes over what a child's error alone would not bring along. */
  hearOf(outcome: Outcome, cancellation: Cancellation | undefined): void {
    if (outcome.status === "failed") this.rememberReasons(outcome.error, reasonsOf(outcome))
    else if (this.cancellation !== undefined && carriesAbsorbed(cancellation!)) {
      ;(this.rare.absorbed ??= new Absorbed()).addChild(cancellation!)
    }
  }

  private end(): void {
    assertProtocol?.(this.firstWait === undefined, "a task ends with no open wait")
    assertProtocol?.(
      childrenOf(this).every((child) => child.membership === "unjoined"),
      "a task ends after its joined children and daemons",
    )
    const outcome = this.outcome
    const parent = this.parent!
    const onEnd = this.#onEnd
    const extras = this.#extras
    const attachments = extras?.attachments
    this.phase = "ended"
    leaveTree<KernelTask>(this)
    this.environment.host.probe?.ended(this, outcome)
    this.#value = this.#onEnd = this.standIn = this.#context = undefined
    if (extras !== undefined) extras.failure = extras.attachments = undefined
    if (outcome.status !== "succeeded") parent.hearOf(outcome, this.cancellation)
    extras?.observation?.ended(outcome)
    if (typeof onEnd === "function") onEnd(outcome, this)
    else onEnd?.taskEnded(outcome, this)
    if (attachments instanceof Set) for (const each of attachments) each.ended?.(outcome)
    else attachments?.ended?.(outcome)
    this.effectSide?.ended(outcome)
    this.#extras = undefined
    this.environment = parent.environment
  }
}

function takeFinalizers(extras: Extras): void {
  for (const finalizer of extras.effectSide?.takeFinalizers() ?? NONE)
    (extras.cleanups ??= []).push(finalizer)
}
