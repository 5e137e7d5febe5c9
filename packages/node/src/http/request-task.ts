// What the framework adapters share with `serve` and `route`. It loads nothing of `node:http`.
import type { Socket } from "node:net"
import type { Environment, TaskNode } from "@selvedge/core/lowlevel"
import { isStoppedStream } from "../util/cancel-errors.ts"

/** Where a request and its response keep their transport. */
export const TRANSPORT: unique symbol = Symbol("selvedge.transport")

interface Owner {
  readonly task: TaskNode
  readonly outer: Owner | undefined
}

/** The innermost live task in which `serve` or `route` serves a response, if there is one. */
export function servedTaskOf(response: object): TaskNode | undefined {
  let owner = (response as { [TRANSPORT]?: { owner: Owner | undefined } })[TRANSPORT]?.owner
  while (owner?.task.ended) owner = owner.outer
  return owner?.task
}

/** Attached to the task in which `serve` or `route` serves a request. */
export interface CommitListener {
  /** The cleanups of `task`, which makes this request's answer, are about to be told "succeeded". */
  committing(task: TaskNode): void
}

/** The environment for requests: once one is cancelled, the errors of its dead streams are no failures. */
export function requestEnvironment(inherited: Environment): Environment {
  const test = inherited.isCancellation
  return { ...inherited, isCancellation: (error) => isStoppedStream(error) || (test?.(error) ?? false) }
}

/** Callbacks share one listener for each connection, since a client may pipeline any number of requests. */
const watchers = new WeakMap<Socket, Set<() => void>>()

/** Calls back when the connection closes. Returns the function that withdraws the callback. */
export function whenDisconnected(socket: Socket, callback: () => void): () => void {
  const callbacks = watchers.get(socket) ?? watch(socket)
  callbacks.add(callback)
  return () => void callbacks.delete(callback)
}

function watch(socket: Socket): Set<() => void> {
  const callbacks = new Set<() => void>()
  watchers.set(socket, callbacks)
  socket.once("close", () => callbacks.forEach((each) => each()))
  return callbacks
}
