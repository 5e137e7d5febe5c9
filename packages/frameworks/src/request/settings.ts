import { type TaskNode, warn } from "@selvedge/core/lowlevel"

/** What all the requests of one `requestScope` share. */
export class Settings {
  readonly timeout: number
  readonly #warned = new Set<string>()

  constructor(timeout: number) {
    this.timeout = timeout
  }

  /** Gives each warning once, since every request of a route would repeat it. */
  warnOnce(task: TaskNode, code: string, message: string): void {
    if (this.#warned.has(code)) return
    this.#warned.add(code)
    warn(task.environment.host, code, message)
  }
}
