import type { EventEmitter } from "node:events"
import { currentFrame, enter, type TaskNode } from "@selvedge/core/lowlevel"

/** The task that an emitter's events belong to. */
export interface EventOwner {
  readonly task: TaskNode
  /** Takes an error that a listener threw, or an `error` event that nothing listens to. */
  raise(error: unknown): void
}

/** An emitter's `emit`, and what it is called with. */
export type Emit = (this: EventEmitter, ...args: EmitArguments) => boolean
export type EmitArguments = [event: string | symbol, ...args: unknown[]]

/**
 * Emits an event in its owner's task. Node emits from the socket's async context, which is the server's, or that of
 * whichever request last wrote to the connection. A throw goes to the owner, since it would end the process.
 */
export function emitInTask(
  owner: EventOwner,
  emitter: EventEmitter,
  emit: Emit,
  ...args: EmitArguments
): boolean {
  try {
    if (emitter.listenerCount(args[0]) === 0 || currentFrame() === owner.task)
      return emit.apply(emitter, args)
    return enterAndEmit(owner.task, emitter, emit, ...args)
  } catch (error) {
    owner.raise(error)
    return true
  }
}

/** Kept apart, since V8 allocates what a closure captures on every call of the function around it. */
function enterAndEmit(task: TaskNode, emitter: EventEmitter, emit: Emit, ...args: EmitArguments): boolean {
  return enter(task, (each) => emit.apply(emitter, each), args)
}
