/** An async function from outside the library, such as a driver's call. */
export type Job = (signal: AbortSignal) => Promise<unknown>

/** Something that is opened, and must then be closed. */
export interface Resource {
  open(this: void): Promise<unknown>
  close(this: void): void
}

/** A program that has been started. */
export interface Running {
  /** Settles as the program does. */
  readonly result: PromiseLike<unknown>
  /** Cancels it, and resolves when the library says that the cancel is done. */
  cancel(): PromiseLike<unknown>
}

/** The same small programs, as each library's users would write them. The cases supply the parts and watch. */
export interface Programs {
  /** Opens the resources in order, runs the job, and closes them. */
  useResources(resources: readonly Resource[], job: Job): Running
  /** The same programs, with whatever the library needs so that it waits for promises. Absent if it needs nothing. */
  readonly withAdapter?: Pick<Programs, "useResources" | "all">
  /** Runs the job, and then an async cleanup that is added in the library's own way. */
  withCleanup(job: Job, cleanup: () => Promise<unknown>): Running
  /** Runs the jobs at once, and wants all of their results. */
  all(jobs: readonly Job[]): Running
  /** Starts a child, never joins it, and runs the body. */
  withChild(child: Job, body: Job): Running
  /** Nests `depth` children, each inside the last and each with a cleanup. The innermost runs the job. */
  nest(depth: number, job: Job, cleanup: () => void): Running
  /** Every error that a caller can get out of this failure. */
  errorsIn(failure: unknown): readonly unknown[]
}

/** Each is loaded only in the process that runs it. */
export const libraries: Readonly<Record<string, () => Promise<{ programs: Programs }>>> = {
  "Plain promises": () => import("./libraries/plain.ts"),
  Effect: () => import("./libraries/effect.ts"),
  Effection: () => import("./libraries/effection.ts"),
  Selvedge: () => import("./libraries/selvedge.ts"),
}
