/** How far a job has got. */
export type JobState = "not started" | "running" | "interrupted" | "finished"

/** What one side of an act was seen to do. */
export class Journal {
  /** What happened from the cancel on, in order. */
  readonly events: string[] = []
  readonly #states = new Map<string, JobState>()
  /** Undefined until the cancel. */
  #statesAtCancel: ReadonlyMap<string, JobState> | undefined

  /** Starts the record. */
  cancelling(): void {
    this.#statesAtCancel = new Map(this.#states)
  }

  note(event: string): void {
    if (this.#statesAtCancel !== undefined) this.events.push(event)
  }

  mark(job: string, state: JobState): void {
    this.#states.set(job, state)
  }

  stateOf(job: string): JobState {
    return this.#states.get(job) ?? "not started"
  }

  stateAtCancel(job: string): JobState {
    return this.#statesAtCancel?.get(job) ?? "not started"
  }
}
