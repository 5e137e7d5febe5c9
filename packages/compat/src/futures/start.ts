import { type Body, requireExecutor } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import { Cell } from "../state/cell.ts"
import { Link } from "../state/links.ts"
import { dispatch, recall } from "../run/dispatch.ts"
import { forward } from "../state/publish.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { type Conclusion, Supply } from "../run/supply.ts"
import { addRival } from "../run/waits.ts"
import { commonPool } from "./common-pool.ts"
import type { Executor } from "../types.ts"

/** Has `body` complete `cell`, on an executor. Throws what the executor throws, and leaves `cell` pending then. */
export function supply(
  call: string,
  cell: Cell,
  body: Body,
  conclusion: Conclusion,
  executor: Executor,
): void {
  requireExecutor(call, executor)
  if (cell.done) return
  if (cell.job !== undefined || cell.inputs !== undefined || cell.owner !== undefined) {
    return supplyAsRival(call, cell, body, conclusion, executor)
  }
  const starter = currentStarter()
  const job = new Supply(body, conclusion, cell, starter)
  if (!adopt(cell, starter)) return
  try {
    dispatch(job, executor === commonPool ? undefined : executor)
  } catch (error) {
    recall(job)
    throw error
  }
}

/** The future has another way to end, so the supplier gets a future of its own, and the first result wins. */
function supplyAsRival(
  call: string,
  cell: Cell,
  body: Body,
  conclusion: Conclusion,
  executor: Executor,
): void {
  const rival = new Cell()
  // The two are tied first, since the supplier may use the future before `supply` returns.
  addRival(cell, rival)
  new Link(rival, { sourceDone: () => forward(rival, cell) }, cell, true)
  cell.whenDone(() => cancelMany([rival], false, "Its future was completed by other means"))
  supply(call, rival, body, conclusion, executor)
}
