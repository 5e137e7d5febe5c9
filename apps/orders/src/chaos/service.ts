import { type ChildProcess, fork } from "node:child_process"
import { once } from "node:events"
import { createInterface } from "node:readline"
import { abandonOnCancel, race, type Scope } from "selvedge"

/** The parts of the cleanup that a run can take out, to show that its checks can fail. */
export const SABOTAGES = ["rollback", "cancel", "abort", "memory"] as const
export type Sabotage = (typeof SABOTAGES)[number]

/** What the service's process says of itself. */
export interface Vitals {
  /** Bytes in use after a full collection. */
  readonly heap: number
  /** The lines of `dump()`. */
  readonly tasks: readonly string[]
}

/** The real service, in a process of its own. */
export class Service {
  url = ""
  /** The service logs what it expects on stdout, so anything here is a fault. */
  stderr = ""
  /** The exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>
  readonly #child: ChildProcess

  private constructor(env: NodeJS.ProcessEnv) {
    this.#child = fork(new URL("../main.ts", import.meta.url), {
      cwd: new URL("../..", import.meta.url),
      execArgv: ["--expose-gc", "--import", "tsx", "--import", new URL("probe.ts", import.meta.url).href],
      env: { ...process.env, PORT: "0", HOST: "127.0.0.1", ...env },
      silent: true,
    })
    this.#child.stderr!.on("data", (chunk) => (this.stderr += chunk))
    this.exited = once(this.#child, "close").then(([code, signal]) => code ?? signal)
  }

  /** Resolves once it is listening. It is killed at the end of `s` if it is still running. */
  static async start(s: Scope, env: NodeJS.ProcessEnv): Promise<Service> {
    const service = new Service(env)
    s.defer(() => service.signal("SIGKILL"))
    const [line] = await service.#next(createInterface(service.#child.stdout!), "line")
    service.url = (line as string).replace("Listening on ", "")
    return service
  }

  async vitals(): Promise<Vitals> {
    this.#child.send("vitals", () => {})
    return (await this.#next(this.#child, "message"))[0] as Vitals
  }

  /** Resolves as `exited` does. */
  signal(signal: NodeJS.Signals): Promise<number | string> {
    this.#child.kill(signal)
    return this.exited
  }

  #next(emitter: NodeJS.EventEmitter, event: string): Promise<unknown[]> {
    return race([
      ({ signal }) => once(emitter, event, { signal }),
      async () => {
        throw new Error(`The service ended with ${await abandonOnCancel(this.exited)}:\n${this.stderr}`)
      },
    ])
  }
}
