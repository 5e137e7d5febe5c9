// Where a future is started decides who owns it, and whether it is cancelled from birth.
import { currentFrame, currentTask, type TaskNode } from "@selvedge/core/lowlevel"
import { CancellationException } from "../errors.ts"
import { cancelWide, exceptionFor } from "./cancel.ts"
import type { Cell } from "./cell.ts"
import type { Job } from "./job.ts"
import { Owner } from "./owner.ts"

/** A core task, or the running function of another future. */
export type Site = TaskNode | Job

/** How far up from a nested `scope` or `timeout` to look for the compose function around it. */
const MAX_CLIMB = 16

/** Says by a field, and not by `instanceof`, so that this module can load before `Job`'s. */
function isJob(frame: object | undefined): frame is Job {
  return (frame as Partial<Job> | undefined)?.home !== undefined
}

export function currentSite(): Site {
  const frame = currentFrame()
  if (frame === undefined) return currentTask()
  const site = isJob(frame) && !frame.ended ? frame : ((frame.current().standIn as Job) ?? frame.current())
  // A `whenComplete` action is shielded, so once all around it is cancelled it is a scope of its own.
  const shielded = isJob(site) && site.shielded && (site.fate === "rescued" || !!site.home.cancellation)
  return shielded ? site.current() : site
}

/** The scope that owns what is started at `site`. */
export function homeOf(site: Site): TaskNode {
  return isJob(site) ? site.home.current() : site
}

/** Whether what is started at `site` is cancelled from birth. */
export function isDoomed(site: Site): boolean {
  if (!isJob(site)) return site.cancellation !== undefined
  return site.fate === "stopped" || (site.task?.cancellation ?? site.home.cancellation) !== undefined
}

/** Gives a new future to its scope and stage. If those are cancelled, it cancels the future and returns false. */
export function adopt(cell: Cell, site: Site): boolean {
  const home = homeOf(site)
  if (isDoomed(site)) {
    const cancellation = (isJob(site) ? site.task?.cancellation : undefined) ?? home.cancellation
    const why = cancellation
      ? exceptionFor(cancellation)
      : new CancellationException("Its stage was cancelled")
    cancelWide([cell], cancellation !== undefined, why)
    return false
  }
  if (home.parent !== undefined) Owner.of(home).add(cell)
  if (isJob(site) && (site.fate === "ignored" || !site.cell!.done)) {
    site.cell!.addStarted(cell)
    cell.nesting = site.cell!.nesting + 1
  }
  return true
}

/** `task` is about to wait for a future. If it is a compose function, its executor may run something else. */
export function yieldSlot(task: TaskNode): void {
  for (let at: TaskNode | undefined = task; at && task.depth - at.depth < MAX_CLIMB; at = at.parent) {
    const job = at.standIn as Job | undefined
    if (job !== undefined) return job.composes ? job.leaveSeat() : undefined
  }
}
