import { environmentUnder } from "../effect/services.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { reasonsOf } from "../kernel/causes.ts"
import { captureContext } from "../kernel/context.ts"
import { enterWithin, isLateCallbackOf } from "../kernel/frame.ts"
import { processHost, warn } from "../kernel/host.ts"
import type { Attachment, TaskNode } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import type { Wait, WaitReason } from "../kernel/wait.ts"
import { show } from "../util/arguments.ts"
import { beforeExit } from "../util/before-exit.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Outcome, Scope, WorkResult } from "../util/types.ts"
import { checkFeed, type Feed, feedGroup, MAP_OPTIONS, type MapOptions } from "./feed.ts"
import { Group, type MemberListener } from "./group.ts"
import { createTask, errorOf, whenEnded } from "./launch.ts"
import type { OptionNames } from "./options.ts"
import { callerTask, currentTask } from "./root.ts"
import { reportUnlessSeen } from "./supervision.ts"

/** Options for {@link mapStream}. `onDiscard` gets each result that stays unread. */
export interface MapStreamOptions<B = unknown, A = unknown> extends Omit<MapOptions<B, A>, "daemon"> {
  /** The most items that are running or unread. The default is `Infinity`. */
  readonly concurrency?: number | undefined
  /** Gives the results in the items' order. The default is to give each as it finishes. */
  readonly ordered?: boolean | undefined
}

const SIGNATURE = "mapStream(items, fn, { concurrency, ordered })"
const OPTIONS: OptionNames = { ordered: true, ...MAP_OPTIONS }
const READING: WaitReason = { kind: "channel", text: "the next result of mapStream" }
const DONE: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined })

/**
 * {@link map} as an async iterable, for results that are to be used as they come. Nothing starts before the first
 * pull. The work belongs to the task that called `mapStream`, whichever task pulls, and is cancelled when that
 * task's body ends; a later pull then throws `CancelledError`.
 *
 * An item's failure cancels and awaits the rest, and is thrown in the reader's loop. Leaving the loop cancels the
 * rest and waits for it. Bad arguments throw at once.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { mapStream, scope } from "selvedge"
 *
 * const squares: number[] = []
 * await scope(async () => {
 *   for await (const square of mapStream([1, 2, 3, 4], async (n) => n * n, { concurrency: 2, ordered: true })) {
 *     if (square > 4) break
 *     squares.push(square)
 *   }
 * })
 * assert.deepEqual(squares, [1, 4])
 * ```
 */
export function mapStream<A, B>(
  items: Iterable<A> | AsyncIterable<A>,
  fn: (item: A, scope: Scope) => WorkResult<B>,
  options?: MapStreamOptions<NoInfer<B>, NoInfer<A>>,
): AsyncIterableIterator<B> {
  const feed = { items, fn, options }
  checkFeed(SIGNATURE, feed, OPTIONS)
  const { ordered = false } = options ?? {}
  if (typeof ordered !== "boolean") {
    throw new TypeError(`${SIGNATURE}: options.ordered must be true or false, but it is ${show(ordered)}.`)
  }
  return new ResultStream<A, B>(feed, ordered)
}

/** A result that has not been read, and the index of its item. */
interface Unread<B> {
  readonly value: B
  readonly index: number
}

class ResultStream<A, B> implements AsyncIterableIterator<B> {
  readonly #feed: Feed<A>
  readonly #ordered: boolean
  // Where `mapStream` was called.
  readonly #owner = callerTask()
  readonly #late = isLateCallbackOf(this.#owner)
  readonly #ownerWasInBody = this.#owner.phase === "body"
  readonly #context = captureContext()
  readonly #environment = environmentUnder(this.#owner)
  /** The task whose `for await` reads this. Its cancel leaves the loop, without a call of `return`. */
  #loop: TaskNode | undefined
  /** Undefined until the first pull. */
  #task: TaskNode | undefined
  #group: Group | undefined
  /** By their place in the output. */
  readonly #unread = new Map<number, Unread<B>>()
  #finished = 0
  #read = 0
  readonly #readers = new WaitQueue<IteratorResult<B>>(this)
  #left = false
  /** Set when the task has ended. A failure or a cancel is thrown once, and after that the stream is just done. */
  #outcome: Outcome | undefined
  #delivered = false
  /** Withdraws the report of a failure that no reader has seen. */
  #withdraw: (() => void) | undefined

  constructor(feed: Feed<A>, ordered: boolean) {
    this.#feed = feed
    this.#ordered = ordered
  }

  [Symbol.asyncIterator](): this {
    this.#loop = currentTask()
    return this
  }

  next(): Promise<IteratorResult<B>> {
    const reader = callerTask()
    const pull = reader.cancellation === undefined ? this.#pull(reader) : refuse(reader)
    if (reader !== this.#loop) return pull
    const step: Promise<IteratorResult<B>> = pull.catch(async (error: unknown) => {
      if (!reader.cancellation?.explains(error)) throw error
      await this.return()
      step.catch(noop)
      throw error
    })
    return step
  }

  async return(): Promise<IteratorResult<B>> {
    this.#left = true
    const task = this.#task
    if (task === undefined) return DONE
    task.cancel(Cancellation.because("the loop over its mapStream was left"))
    await whenEnded(task)
    if (this.#outcome?.status !== "failed" || this.#delivered) return DONE
    this.#delivered = true
    this.#withdraw?.()
    currentTask().rememberReasons(this.#outcome.error, reasonsOf(this.#outcome))
    throw this.#outcome.error
  }

  #pull(reader: TaskNode): Promise<IteratorResult<B>> {
    if (this.#left) return NativePromise.resolve(DONE)
    const { promise } = this.#readers.join(reader, READING, undefined)
    if (this.#task === undefined) enterWithin(this.#context, this.#owner, () => this.#start(), undefined)
    this.#serve()
    return promise
  }

  #start(): void {
    const owner = this.#owner
    const { options } = this.#feed
    const task = (this.#task = createTask(owner, {
      name: "mapStream",
      options: { ...options, daemon: true, onDiscard: undefined },
      environment: this.#environment,
      onEnd: (outcome) => this.#ended(outcome),
    }))
    const stop = (): void =>
      task.cancel(Cancellation.because("the task that called mapStream has ended its body"))
    if (owner.ended || (this.#ownerWasInBody && owner.phase !== "body")) stop()
    else if (owner.parent !== undefined) {
      const withOwner: Attachment = { bodyEnded: stop }
      owner.attach(withOwner)
      task.attach({ ended: () => owner.detach(withOwner) })
    }
    task.start(async () => {
      const group = (this.#group = new Group(task, options?.onDiscard))
      const listener: MemberListener = {
        value: (value, index) => this.#arrived(value as B, index),
        error: (error) => task.fail(error),
      }
      await feedGroup(group, this.#feed, listener, undefined)
      await group.joined()
    })
  }

  #arrived(value: B, index: number): void {
    this.#group!.occupy()
    this.#unread.set(this.#ordered ? index : this.#finished++, { value, index })
    this.#serve()
  }

  /** Hands over results, or the ending, for as long as there is one and a reader for it. */
  #serve(): void {
    const readers = this.#readers
    for (let reader = readers.first; reader !== undefined; reader = readers.first) {
      if (this.#outcome !== undefined) this.#tellEnding(reader, this.#outcome)
      else {
        const next = this.#task!.cancellation === undefined ? this.#unread.get(this.#read) : undefined
        if (next === undefined) return
        if (!reader.resolve({ done: false, value: next.value })) continue
        this.#unread.delete(this.#read++)
        this.#group!.deliver(next.index)
      }
    }
  }

  #tellEnding(reader: Wait<IteratorResult<B>, undefined>, outcome: Outcome): void {
    if (outcome.status === "succeeded" || this.#delivered || this.#left) return void reader.resolve(DONE)
    const error = errorOf(outcome, this.#task!)
    if (outcome.status === "failed") reader.task!.rememberReasons(error, reasonsOf(outcome))
    this.#delivered = outcome.status === "failed" ? reader.reject(error) : reader.rejectQuietly(error)
    if (this.#delivered) this.#withdraw?.()
  }

  #ended(outcome: Outcome): void {
    const task = this.#task!
    this.#outcome = outcome
    this.#group = undefined
    this.#unread.clear()
    this.#serve()
    if (outcome.status !== "failed" || this.#delivered) return
    // As for an isolated child: unless a reader comes for it, it fails the owner at the owner's end.
    const { root } = task.environment
    const parent = this.#late ? root : task.parent!
    // A root has no end to wait for, but a loop that is busy with a result is sure to come back.
    const awaitsLoop = parent === root && this.#loop !== undefined && root.environment.host === processHost
    this.#withdraw = awaitsLoop ? warnAtExit(outcome.error) : reportUnlessSeen(parent, outcome, undefined)
  }
}

/** For an iterator that is dropped without a call of `return`. Returns the function that withdraws the warning. */
function warnAtExit(error: unknown): () => void {
  const withdraw = beforeExit(() => {
    withdraw()
    warn(
      processHost,
      "SELVEDGE_UNOBSERVED_FAILURE",
      "A mapStream failed, and its reader never came back",
      error,
    )
  })
  return withdraw
}
