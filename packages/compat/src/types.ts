import type { Scope, Work, WorkResult } from "selvedge"

/** A future's state. A stage whose source was cancelled is `"FAILED"`, as in Java. */
export type FutureState = "RUNNING" | "SUCCESS" | "FAILED" | "CANCELLED"

// A function has a `call` method too, from which `T` is inferred as `unknown`. So whatever infers `T` from a
// `Callable` has an overload for `Work` first.
/** Work that yields a value: a function of its `Scope`, an Effect, or an object with `call()`. */
export type Callable<T> = Work<T> | { call(scope: Scope): WorkResult<T> }

/** Work that is run for its effects: a function of its `Scope`, an Effect, or an object with `run()`. */
export type Runnable = Work<unknown> | { run(scope: Scope): unknown }

/** What a stage hands to its executor. */
export interface Command {
  /** Starts the work. The promise resolves when its slot is free again, and never rejects. */
  run(): Promise<void>
}

/** Decides when work runs. Any object with this method will do. */
export interface Executor {
  /** Calls `command.run()`, now or later. To refuse, throw `RejectedExecutionException`. */
  execute(command: Command): unknown
}

/** One of this library's executors, which also takes a plain function. */
export interface RunnableExecutor extends Executor {
  /** Runs a job whose result nobody wants. A failure is a process warning. */
  execute(command: Runnable): void
}

/** Which inputs of a stage are cancelled with it: its own source, the other stage, both or neither. */
export const PromiseOrigin = Object.freeze({
  ALL: "ALL",
  NONE: "NONE",
  THIS_ONLY: "THIS_ONLY",
  PARAM_ONLY: "PARAM_ONLY",
} as const)

/** One of the four `PromiseOrigin` constants. */
export type PromiseOrigin = keyof typeof PromiseOrigin

/** The trailing argument that enlists origins. `true` is `PromiseOrigin.ALL`, and `false` is `NONE`. */
export type Enlist = boolean | PromiseOrigin
