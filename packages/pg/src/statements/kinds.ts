import { Readable } from "node:stream"
import type { TaskNode } from "@selvedge/core/lowlevel"
import { CopyOutStatement } from "./copy-out.ts"
import { cursorOf, CursorStatement } from "./cursor.ts"
import type { Runner, Statement } from "./statement.ts"
import { type Submittable, SubmittedStatement } from "./submitted.ts"

/** The kind of statement that knows how to stop this object. */
export function statementFor(runner: Runner, task: TaskNode, submittable: Submittable): Statement {
  const cursor = cursorOf(submittable)
  if (cursor !== undefined) return new CursorStatement(runner, task, submittable, cursor)
  if (submittable instanceof Readable) return new CopyOutStatement(runner, task, submittable)
  return new SubmittedStatement(runner, task, submittable)
}
