// Where a future is started decides who owns it, and whether it is cancelled from birth.
import { currentFrame, currentTask, type TaskNode } from "@selvedge/core/lowlevel"
import { CancellationException } from "../errors.ts"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import type { Job } from "./job.ts"
import { Owner } from "./owner.ts"

/** A core task, or the running function of another future. */
export type Starter = TaskNode | Job

/** How far up from a nested `scope` or `timeout` to look for the compose function around it. */
const MAX_CLIMB = 16

/** Says by a field, and not by `instanceof`, so that this module can load before `Job`'s. */
function isJob(frame: object | undefined): frame is Job {
  return (frame as Partial<Job> | undefined)?.home !== undefined
}

export function currentStarter(): Starter {
  const frame = currentFrame()
  if (frame === undefined) return currentTask()
  const starter = isJob(frame) && !frame.ended ? frame : ((frame.current().standIn as Job) ?? frame.current())
  // A `whenComplete` action is shielded, so once all around it is cancelled it is a scope of its own.
  const shielded =
    isJob(starter) && starter.shielded && (starter.fate === "rescued" || !!starter.home.cancellation)
  return shielded ? starter.current() : starter
}

/** The scope that owns what is started at `starter`. */
export function homeOf(starter: Starter): TaskNode {
  return isJob(starter) ? starter.home.current() : starter
}

/** Whether what is started at `starter` is cancelled from birth. */
export function startsCancelled(starter: Starter): boolean {
  if (!isJob(starter)) return starter.cancellation !== undefined
  return starter.fate === "stopped" || (starter.task?.cancellation ?? starter.home.cancellation) !== undefined
}

/** Gives a new future to its scope and stage. If those are cancelled, it cancels the future and returns false. */
export function adopt(cell: Cell, starter: Starter): boolean {
  const home = homeOf(starter)
  if (startsCancelled(starter)) {
    const cancellation = (isJob(starter) ? starter.task?.cancellation : undefined) ?? home.cancellation
    const why = cancellation
      ? exceptionFor(cancellation)
      : new CancellationException("Its stage was cancelled")
    cancelMany([cell], cancellation !== undefined, why)
    return false
  }
  if (home.parent !== undefined) Owner.of(home).add(cell)
  if (isJob(starter) && (starter.fate === "ignored" || !starter.cell!.done)) {
    starter.cell!.addStarted(cell)
    cell.nesting = starter.cell!.nesting + 1
  }
  return true
}

/** `task` is about to wait for a future. If it is a compose function, its executor may run something else. */
export function yieldSlot(task: TaskNode): void {
  for (let at: TaskNode | undefined = task; at && task.depth - at.depth < MAX_CLIMB; at = at.parent) {
    const job = at.standIn as Job | undefined
    if (job !== undefined) return job.composes ? job.endReservation() : undefined
  }
}
