import type { TaskView } from "./interfaces.ts"
import { assertProtocol } from "./protocol.ts"

/** A task's place in the tree. Only this file writes the links, so joining and leaving take constant time. */
export interface TreeLinks<Node> {
  parent: Node | undefined
  firstChild: Node | undefined
  lastChild: Node | undefined
  nextSibling: Node | undefined
  previousSibling: Node | undefined
  readonly ended: boolean
}

/** Makes `child` the youngest child of `parent`. */
export function addChild<Node extends TreeLinks<Node>>(parent: Node, child: Node): void {
  assertProtocol?.(!parent.ended, "a task joins only a live parent")
  child.parent = parent
  child.previousSibling = parent.lastChild
  if (parent.lastChild === undefined) parent.firstChild = child
  else parent.lastChild.nextSibling = child
  parent.lastChild = child
}

/** Takes an ended task out of the tree. Its unjoined children, which may outlive it, move up to its parent. */
export function leaveTree<Node extends TreeLinks<Node>>(task: Node): void {
  unlink(task)
  for (let child = task.firstChild; child !== undefined; child = task.firstChild) {
    unlink(child)
    addChild(task.parent!, child)
  }
}

/** The nearest live ancestor of an ended task. It is remembered, so that a chain of ended tasks can be collected. */
export function liveAncestorOf<Node extends TreeLinks<Node>>(task: Node): Node {
  let live = task.parent!
  while (live.ended) live = live.parent!
  return (task.parent = live)
}

function unlink<Node extends TreeLinks<Node>>(child: Node): void {
  const { parent, previousSibling: previous, nextSibling: next } = child
  if (previous === undefined) parent!.firstChild = next
  else previous.nextSibling = next
  if (next === undefined) parent!.lastChild = previous
  else next.previousSibling = previous
  child.previousSibling = child.nextSibling = undefined
}

/** The live children of `task`, in start order. */
export function childrenOf<Node extends TaskView>(task: Node): Node[] {
  const children: Node[] = []
  for (let child = task.firstChild; child !== undefined; child = child.nextSibling) children.push(child)
  return children
}

/** The live tasks from `top` down: parent first, children in start order. */
export function* walk<Node extends TaskView>(top: Node): Generator<Node> {
  const stack = [top]
  for (let task = stack.pop(); task !== undefined; task = stack.pop()) {
    yield task
    for (let child = task.lastChild; child !== undefined; child = child.previousSibling) stack.push(child)
  }
}
