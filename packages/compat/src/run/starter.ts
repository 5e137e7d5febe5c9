// Where a future is started decides who owns it, and whether it is cancelled from birth.
import { callerTask, currentFrame, currentTask, type TaskNode } from "@selvedge/core/lowlevel"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import type { Job } from "../state/job.ts"
import { nestUnder } from "../state/nesting.ts"
import { homeOf, isJob, type Starter } from "./job.ts"
import { ownerOf } from "./owner.ts"

export type { Starter }

/** What would start a future now. */
export function currentStarter(): Starter {
  const frame = currentFrame()
  if (frame === undefined) return currentTask()
  const starter = isJob(frame) && !frame.ended ? frame : callerTask()
  const job = isJob(starter) ? starter : starter.standIn
  if (!isJob(job)) return starter
  // A `whenComplete` action is shielded, so once all around it is cancelled it is a scope of its own.
  const alone = job.shielded && (job.verdict === "run anyway" || job.home.cancellation !== undefined)
  return alone ? job.current() : job
}

/** Whether what `starter` starts is cancelled from birth. */
export function startsCancelled(starter: Starter): boolean {
  if (!isJob(starter)) return starter.cancellation !== undefined
  return starter.verdict === "stop" || (starter.task?.cancellation ?? starter.home.cancellation) !== undefined
}

/** Gives a new future to its scope and stage. If those are cancelled, it cancels the future and returns false. */
export function adopt(cell: Cell, starter: Starter): boolean {
  if (startsCancelled(starter)) {
    cancelAtBirth(cell, starter)
    return false
  }
  const home = homeOf(starter)
  if (home.parent !== undefined) ownerOf(home).add(cell)
  if (isJob(starter) && (starter.verdict === "finish" || !starter.cell!.done)) nestUnder(starter.cell!, cell)
  return true
}

function cancelAtBirth(cell: Cell, starter: Starter): void {
  const cancellation =
    (isJob(starter) ? starter.task?.cancellation : undefined) ?? homeOf(starter).cancellation
  const why = cancellation ? exceptionFor(cancellation) : "Its stage was cancelled"
  cancelMany([cell], cancellation !== undefined, why)
}

/** What `jobAround` found for some of the tasks that it passed, so that no deep tree is climbed again and again. */
const jobsAround = new WeakMap<TaskNode, Job | null>()
const REMEMBER_EVERY = 16

/** The job that `task` is part of, through any depth of `scope`, `timeout` and the like. */
function jobAround(task: TaskNode): Job | null {
  let at: TaskNode | undefined = task
  let job: Job | null | undefined
  for (; at !== undefined && job === undefined; at = at.parent) {
    if (isJob(at.standIn)) job = at.standIn
    else if (isRemembered(at)) job = jobsAround.get(at)
  }
  for (let passed: TaskNode | undefined = task; passed !== at; passed = passed!.parent) {
    if (isRemembered(passed!)) jobsAround.set(passed!, job ?? null)
  }
  return job ?? null
}

function isRemembered(task: TaskNode): boolean {
  return task.depth > 0 && task.depth % REMEMBER_EVERY === 0
}

/** `task` is about to wait for a future. If it is part of a compose function, its executor may run something else. */
export function yieldSlot(task: TaskNode): void {
  const job = task.parent === undefined ? null : jobAround(task)
  if (job?.reservation !== undefined && job.composes) job.endReservation()
}
