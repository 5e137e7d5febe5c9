import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { Supervisor } from "effect/Supervisor"
import type { TaskView } from "@selvedge/core/instrument"
import { currentTask } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import { captureSite, either, type Site } from "../report/site.ts"
import { counted } from "../report/text.ts"
import type { World } from "./world.ts"

export type AnyFiber = Fiber.Fiber<unknown, unknown>

/** What a traced run knows of an Effect fiber. */
export interface FiberRecord {
  readonly task: TaskView
  /** Undefined for the fiber that runs a task's own Effect, which shares that task's lane. */
  readonly lane: string | undefined
  readonly startedAt: Site | undefined
  /** Its last `yield*`, or else where it began. */
  site: Site | undefined
  /** What it is blocked on, or about to be. */
  wait: string | undefined
}

/** The records of the fibers whose every `yield*` is noted. */
const followed = new WeakMap<AnyFiber, () => void>()
/** The generator is right below the hook. */
const YIELD_DEPTH = 5
let followers = 0
let unpatch = noop

/** The Effect fibers of one run. In a traced run, each has a lane, a wait and a line. */
export class Fibers {
  readonly #world: World
  readonly #all = new Map<AnyFiber, FiberRecord | undefined>()
  readonly #bodies = new WeakMap<TaskView, FiberRecord>()
  /** The `yield*` that led to the running code. A fiber that starts now was forked there. */
  #lastYield: Site | undefined
  #lanes = 0
  #following = false

  constructor(world: World) {
    this.#world = world
  }

  /** Hears of a fiber at one of its first operations. */
  notice(fiber: AnyFiber): void {
    if (!this.#all.has(fiber)) this.#all.set(fiber, this.#world.tracing ? this.#trace(fiber) : undefined)
  }

  /** The fibers that have not ended. */
  live(): AnyFiber[] {
    return [...this.#all.keys()].filter((fiber) => fiber.pollUnsafe() === undefined)
  }

  recordOf(fiber: AnyFiber): FiberRecord | undefined {
    return this.#all.get(fiber)
  }

  /** The fiber that runs the task's own Effect. */
  bodyOf(task: TaskView): FiberRecord | undefined {
    return this.#bodies.get(task)
  }

  /** The fiber whose code is running in the task. One of another task may lie further up the stack. */
  runningIn(task: TaskView): FiberRecord | undefined {
    const fiber = Fiber.getCurrent()
    const record = fiber && this.#all.get(fiber)
    return record?.task === task ? record : undefined
  }

  /** Makes a dispatcher's task remember the line that queued it, which for a new fiber is its fork. */
  carryingLine(task: () => void): () => void {
    const site = this.#lastYield
    if (site === undefined) return task
    return () => {
      this.#lastYield = site
      task()
    }
  }

  close(): void {
    if (this.#following && --followers === 0) unpatch()
    this.#following = false
  }

  #trace(fiber: AnyFiber): FiberRecord {
    const world = this.#world
    const task = currentTask()
    const isBody = task.effectSide?.running === true && !this.#bodies.has(task)
    const lane = isBody ? undefined : world.recorder!.addLane(`fiber ${++this.#lanes}`)
    const startedAt = either(world.site(), this.#lastYield)
    const record: FiberRecord = { task, lane, startedAt, site: startedAt, wait: undefined }
    if (lane === undefined) this.#bodies.set(task, record)
    else world.record(lane, "start", "starts", record.startedAt)
    if (world.detailed) this.#follow(fiber, record)
    this.#supervise(fiber, record)
    return record
  }

  /** Only this fiber gets the supervisor. One among its services would change how tasks run, and so the schedule. */
  #supervise(fiber: AnyFiber, record: FiberRecord): void {
    const world = this.#world
    const theirs = Reflect.get(fiber, "supervisor") as Supervisor | undefined
    const ours: Supervisor = {
      onStart: noop,
      onBlock: (_fiber, blockedOn) => {
        theirs?.onBlock(fiber, blockedOn)
        // A fiber that has just set a timer or begun an operation has its wait, and its row, already.
        if (blockedOn === undefined && record.wait !== undefined) return
        record.wait = this.#describe(blockedOn)
        world.record(record.lane ?? record.task, "wait", `waits for ${record.wait}`, record.site)
      },
      onUnblock: () => {
        theirs?.onUnblock(fiber)
        record.wait = undefined
        this.#lastYield = undefined
      },
      onEnd: (_fiber, exit) => {
        theirs?.onEnd(fiber, exit)
        if (record.lane !== undefined) world.record(record.lane, "end", `ends: ${statusOf(exit)}`)
      },
    }
    Reflect.set(fiber, "supervisor", ours)
  }

  #describe(blockedOn: object | undefined): string {
    if (blockedOn === undefined) return "a promise or a callback"
    if (Fiber.isFiber(blockedOn)) return this.#all.get(blockedOn)?.lane ?? "a fiber"
    const all =
      blockedOn instanceof Set || Array.isArray(blockedOn) ? ([...blockedOn] as unknown[]) : [blockedOn]
    if (all.every(Fiber.isFiber)) return all.length === 0 ? "its fibers" : counted(all.length, "fiber")
    const name = typeNameOf(Object(all[0]) as object)
    return `${/^[AEIOU]/.test(name) ? "an" : "a"} ${name}`
  }

  #follow(fiber: AnyFiber, record: FiberRecord): void {
    followed.set(fiber, () => {
      this.#lastYield = this.#world.spendStack() ? captureSite(YIELD_DEPTH) : undefined
      record.site = either(this.#lastYield, record.startedAt)
    })
    if (!this.#following && followers++ === 0) unpatch = watchYields()
    this.#following = true
  }
}

function statusOf(exit: Exit.Exit<unknown, unknown>): string {
  if (Exit.isSuccess(exit)) return "succeeded"
  return Cause.hasInterruptsOnly(exit.cause) ? "cancelled" : "failed"
}

/** Effect marks most of its types with a key such as `~effect/Deferred`. The rest have a class. */
function typeNameOf(value: object): string {
  for (const key in value) {
    const name = /^~effect\/(?:\w+\/)*?([A-Z]\w*)/.exec(key)?.[1]
    if (name !== undefined && name !== "Effect") return name
  }
  const name = (value.constructor as { name?: string } | undefined)?.name?.replace(/Impl$/, "")
  return !name || name === "Object" ? "Effect resource" : name
}

/** A blocked fiber has no stack. The user's line is last seen at `yield*`, which steps this one iterator. */
function watchYields(): () => void {
  const prototype = Object.getPrototypeOf(Effect.void[Symbol.iterator]()) as {
    next: (sent: unknown) => unknown
  }
  const { next } = prototype
  prototype.next = function (this: { done?: boolean }, sent) {
    const fiber = this.done ? undefined : Fiber.getCurrent()
    if (fiber !== undefined) followed.get(fiber)?.()
    return next.call(this, sent)
  }
  return () => void (prototype.next = next)
}
