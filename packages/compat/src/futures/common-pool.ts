import type { Executor, Runnable } from "../types.ts"
import { jobFor } from "./runnables.ts"

/** The default executor. Nothing blocks a thread here, so it has no limit and starts each job at once. */
export const commonPool: Executor = Object.freeze({
  execute: (command: Runnable): void => jobFor(command)?.start(),
})
