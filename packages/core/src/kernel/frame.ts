import { AsyncLocalStorage } from "node:async_hooks"
import * as Fiber from "effect/Fiber"
import { type AsyncContext, captureContext } from "./context.ts"
import type { Frame, TaskView } from "./interfaces.ts"

type EnterWith = "is undone" | "sticks" | "is missing"

/** Past this many nested synchronous starts, the next one waits for a microtask and a fresh stack. */
const MAX_NESTING = 64

const storage = new AsyncLocalStorage<Frame>()
/** What the runtime's `enterWith` does. It is found out at first use, since trying it turns async hooks on. */
let enterWith: EnterWith | undefined
let nesting = 0
/** The fiber that was running when user code was last entered. That code is not part of it. */
let outerFiber: Fiber.Fiber<unknown, unknown> | undefined

/** The frame of the running code, if it is in any. */
export function currentFrame(): Frame | undefined {
  return storage.getStore()
}

/** Whether the running code is a late callback: one that has outlived its task, and now belongs to `task`. */
export function isLateCallbackOf(task: TaskView): boolean {
  const frame = currentFrame()
  return frame !== undefined && frame.ended && frame.current() === task
}

/** Whether the running code is in `task` or below it, and so would wait for itself if it waited for `task`. */
export function isInside(task: TaskView): boolean {
  const frame = currentFrame()
  if (frame === undefined || frame.ended) return false
  let node = frame.current()
  while (node.depth > task.depth) node = node.parent!
  return node === task
}

/** Calls `fn` in `frame`, with the user's stores as they are now. */
export function enter<T, R>(frame: Frame, fn: (argument: T) => R, argument: T): R {
  return enterOnce(captureContext(), frame, fn, argument)
}

/** Calls `fn` in `frame`, with the user's stores as they were in `context`. The call leaves `context` unchanged. */
export function enterWithin<T, R>(
  context: AsyncContext,
  frame: Frame,
  fn: (argument: T) => R,
  argument: T,
): R {
  const sticks = (enterWith ??= probeEnterWith()) === "sticks"
  return enterOnce(sticks ? context.runInAsyncScope(captureContext) : context, frame, fn, argument)
}

/** As `enterWithin`, for a context that may keep what `fn` sets with `enterWith`. */
export function enterOnce<T, R>(context: AsyncContext, frame: Frame, fn: (argument: T) => R, argument: T): R {
  const before = outerFiber
  outerFiber = Fiber.getCurrent()
  nesting++
  try {
    return context.runInAsyncScope(switchFrame<T, R>, undefined, frame, fn, argument)
  } finally {
    nesting--
    outerFiber = before
  }
}

// Leaving the async scope undoes `enterWith`, at half the cost of `storage.run`.
function switchFrame<T, R>(frame: Frame, fn: (argument: T) => R, argument: T): R {
  return moveTo(frame) ? fn(argument) : storage.run(frame, fn, argument)
}

/** Makes `frame` current for the rest of this async scope and all that it starts. False where that cannot be done. */
export function moveTo(frame: Frame): boolean {
  if ((enterWith ??= probeEnterWith()) === "is missing") return false
  storage.enterWith(frame)
  return true
}

/** Node 20 writes a store onto the context that is entered, where the next call finds it. workerd has no `enterWith`. */
function probeEnterWith(): EnterWith {
  const context = captureContext()
  const mark = {} as Frame
  try {
    context.runInAsyncScope(() => storage.enterWith(mark))
  } catch {
    return "is missing"
  }
  return context.runInAsyncScope(currentFrame) === mark ? "sticks" : "is undone"
}

/** The Effect fiber whose own code is running, as opposed to one that only lies further up the stack. */
export function callingFiber(): Fiber.Fiber<unknown, unknown> | undefined {
  const fiber = Fiber.getCurrent()
  return fiber === outerFiber ? undefined : fiber
}

/** Whether the stack is too deep to start more work on it. */
export function nestedTooDeep(): boolean {
  return nesting >= MAX_NESTING
}

/** Runs a step that may recurse without bound: at once if the stack has room, or else on a microtask. */
export function withStackRoom(step: () => void): void {
  if (nestedTooDeep()) return queueMicrotask(step)
  nesting++
  try {
    step()
  } finally {
    nesting--
  }
}
