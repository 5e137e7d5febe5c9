// What the kernel shows of a task to the layers above it, and what it asks of them in turn.
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { Outcome, Scope, Work } from "../util/types.ts"
import type { Cancellation } from "./cancellation.ts"
import type { Reasons } from "./causes.ts"
import type { AsyncContext } from "./context.ts"
import type { Host } from "./host.ts"
import type { WaitView } from "./wait.ts"

/** A task moves through these in order, and never back. */
export type Phase = "body" | "children" | "cleanup" | "ended"

/** A parent waits for a `joined` child, cancels a `daemon` at its end, and only lists an `unjoined` one. */
export type Membership = "joined" | "daemon" | "unjoined"

/**
 * What a task is to its parent's code. A `child` runs beside that code, and a `call` is awaited in line by it.
 * An `effect` is run and awaited by an Effect fiber. A `cleanup` is a deferred function or a finalizer, and a `hook`
 * is any other handler, such as `onDiscard`.
 */
export type Role = "root" | "child" | "call" | "effect" | "cleanup" | "hook"

/** Where a task's name came from: the `name` option, the name of its function, or the library. */
export type Naming = "option" | "function" | "default"

/** A task's state, to be read. */
export interface TaskView {
  readonly name: string
  readonly naming: Naming
  readonly role: Role
  readonly membership: Membership
  /** A cancel from above stops here. */
  readonly shielded: boolean
  /** Undefined for a root. Once the task has ended, it may skip ancestors that have ended too. */
  readonly parent: this | undefined
  readonly depth: number
  /** By the host's clock, in whole milliseconds. */
  readonly createdAt: number
  /** Once the task has ended, its parent's. */
  readonly environment: Environment
  readonly phase: Phase
  readonly ended: boolean
  /** Whether a cancel would still change the outcome. */
  readonly cancellable: boolean
  /** Set by a cancel, by the first failure or at birth, and never after cleanup has begun. */
  readonly cancellation: Cancellation | undefined
  /** The first error, boxed because any value may be thrown. Undefined again once the task has ended. */
  readonly failure: { readonly error: unknown } | undefined
  /** The live children, in start order. */
  readonly firstChild: this | undefined
  readonly lastChild: this | undefined
  readonly nextSibling: this | undefined
  readonly previousSibling: this | undefined
  /** The open waits, oldest first. */
  readonly firstWait: WaitView | undefined
  readonly attachments: Iterable<Attachment> | undefined
  /** The frame that the task's code runs in, if that is not the task itself. */
  readonly standIn: Frame | undefined
  /** Undefined until the task runs an Effect, or something looks at it as a fiber. */
  readonly effectSide: EffectSide | undefined
}

/**
 * A task, for code that builds on the kernel. Its creator ends the body exactly once, even after a cancel, by
 * one of `start`, `follow`, `returned` and `threw`.
 */
export interface TaskNode extends TaskView, Frame {
  readonly ended: boolean
  /** Whether only its body keeps it: it has no child, wait, attachment, cleanup or fiber, and no scope or signal. */
  readonly bare: boolean
  /** The task's public face for its own code. */
  readonly scope: Scope
  /** Aborts when the task is cancelled. It is made on first use. */
  readonly signal: AbortSignal
  /** Where the work was handed in, or else where this was first called. */
  context(): AsyncContext
  /** Runs the body, unless the task is cancelled. */
  start(work: Work<unknown>): void
  /** Takes what a body gave back, and waits for it if it is a promise or an Effect. Call it in the task's frame. */
  follow(result: unknown): void
  /** Ends the body with a value. */
  returned(value: unknown): void
  /** Ends the body with an error, which is treated as by `raise`. */
  threw(error: unknown): void
  /** Fails the task with an error from its own code, unless that error only reports its cancellation. */
  raise(error: unknown): void
  /** Records an error and cancels the subtree. `suppressed` are the errors that came with it from a child. */
  fail(error: unknown, suppressed?: readonly unknown[]): void
  /** Cancels the task and its subtree, unless it is too late. */
  cancel(cancellation: Cancellation): void
  /** Cancels the unshielded children, and any more that come before the next cleanup, but not the task itself. */
  cancelChildren(cancellation: Cancellation): void
  /** Notes the Effect reasons behind an error that the task's code is handed, in case the task fails with it. */
  rememberReasons(error: unknown, reasons: Reasons | undefined): void
  /** What `rememberReasons` noted, for when the error is handed on to another task's code. */
  reasonsBehind(error: unknown): Reasons | undefined
  /** Has the `CancelledError` of this cancelled task, and of its cancelled ancestors, carry `errors`. */
  absorb(errors: readonly unknown[]): void
  /** Keeps the task from ending, as a joined child does, until `release`. */
  hold(): void
  release(): void
  attach(attachment: Attachment): void
  detach(attachment: Attachment): void
  /** Adds a cleanup, in one order with the finalizers of the task's Effect `Scope`. */
  addCleanup(cleanup: Cleanup): void
  /** Names who gets the body's value if the task does not succeed, unless someone is named already. */
  discardWith(hook: Hook<[value: never]>): void
  /** Runs a hook as a shielded child, so that it may wait and spawn. Its error becomes this task's. */
  runHook<Arguments extends unknown[]>(hook: Hook<Arguments>, args: Arguments): void
  /** Calls `fn` inside whatever the task's observers make current, such as a span. */
  observed<R>(fn: () => R): R
}

/** Told once that a task has ended. An object spares a hot path the closure. */
export type EndListener =
  | ((outcome: Outcome, task: TaskNode) => void)
  | { taskEnded(outcome: Outcome, task: TaskNode): void }

/** What a new task is. The default is a joined child, unshielded, with the library's own name for it. */
export interface TaskSpec {
  readonly name: string
  readonly naming?: Naming | undefined
  readonly role?: Role | undefined
  readonly membership?: Membership | undefined
  readonly shielded?: boolean | undefined
  readonly environment: Environment
  readonly standIn?: Frame | undefined
  readonly onEnd?: EndListener | undefined
}

/** What follows the async call chain: a task, or something that stands in for one. */
export interface Frame {
  /** The task that code in this frame belongs to now. */
  current(): TaskNode
  /** True once the frame's own task has ended, so that its code is a late callback. */
  readonly ended: boolean
}

/** Something that follows a task's life. `idle` and `closing` may be called again, and may `hold` the task. */
export interface Attachment {
  /** The task's whole cancelled subtree is marked. */
  cancelled?(cancellation: Cancellation): void
  /** A cleanup has been added by `addCleanup`. */
  cleanupAdded?(): void
  /** The body has ended. Children may still be running. */
  bodyEnded?(): void
  /** The body and the joined children have ended. */
  idle?(): void
  /** The daemons have ended too, and a cleanup or the end comes next. */
  closing?(): void
  ended?(outcome: Outcome): void
  /** What it keeps the task waiting for, if anything. */
  waitingFor?(): string | undefined
}

/** A user's cleanup or handler, with the surroundings in which it was handed in. */
export interface Hook<Arguments extends unknown[]> {
  readonly name: string
  readonly fn: (...args: Arguments) => unknown
  readonly context: AsyncContext
  readonly environment: Environment
}

/** A hook that is told how its task ended. */
export type Cleanup = Hook<[outcome: Outcome]>

/** What a task inherits. It is immutable, so a child that changes nothing shares its parent's. */
export interface Environment {
  readonly root: TaskNode
  readonly host: Host
  readonly adapters: Adapters
  /** Effect's services, span and clock. */
  readonly context: Context.Context<never>
  /** Effect's `Supervisor`, or else its fiber metrics. If there is either, it must see a fiber for every task. */
  readonly watchers: object | undefined
  /** Whether there are `watchers`. */
  readonly watched: boolean
  readonly isCancellation: ((error: unknown) => boolean) | undefined
}

/** The only way in which the kernel calls the layers above it. Each is asked at most once for a task. */
export interface Adapters {
  createScope(task: TaskNode): Scope
  createEffectSide(task: TaskNode): EffectSide
}

/** A task's fiber and Effect `Scope`, as far as the kernel drives them. */
export interface EffectSide {
  /** Whether Effect work is running as the task's body. */
  readonly running: boolean
  /** Gives a new, watched task its fiber. Only such a task is told of `waitBegan` and `changed`. */
  watch(): void
  waitBegan(wait: WaitView): void
  /** What the task waits for may be something else now. */
  changed(): void
  /** Runs `work` as the task's body, and ends the body when it exits. */
  run(work: Effect.Effect<unknown, unknown, unknown>): void
  /** Puts a cleanup among the finalizers of the task's Effect `Scope`. False if there is no open one. */
  addFinalizer(cleanup: Cleanup): boolean
  /** Takes the finalizers that have been added since the last call, oldest first. */
  takeFinalizers(): Cleanup[] | undefined
  cancelled(cancellation: Cancellation): void
  ended(outcome: Outcome): void
}
