import { type ChildProcess, fork } from "node:child_process"

/** A program to run in the keeper's folder. */
export interface Program {
  readonly command: string
  readonly args: readonly string[]
  readonly uid?: number | undefined
  readonly gid?: number | undefined
  /** The default is SIGQUIT, on which PostgreSQL ends its children at once and frees its shared memory. */
  readonly stopSignal?: NodeJS.Signals
}

/** How a program ended, and the last of what it wrote. */
export interface Ending {
  readonly code: number | null
  readonly output: string
}

/** This process's end of `broker-keeper.js`: a temporary folder, and one program at a time that runs in it. */
export class Keeper {
  readonly folder: Promise<string>
  readonly #process: ChildProcess
  readonly #gone: Promise<Ending>

  constructor() {
    // Detached, so that Ctrl-C does not stop the server under a program that is still draining.
    this.#process = fork(new URL("./broker-keeper.js", import.meta.url), {
      detached: true,
      execArgv: [],
      env: { ...process.env, NODE_OPTIONS: "" },
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    })
    this.#gone = new Promise((resolve) => {
      this.#process.once("exit", (code) =>
        resolve({ code: code || null, output: "Its keeper process ended." }),
      )
      this.#process.on("error", (error) => resolve({ code: null, output: error.message }))
    })
    this.folder = this.#reply<{ folder: string }>().then((reply) => {
      if ("folder" in reply) return reply.folder
      throw new Error(`localBroker(): no temporary folder could be made. ${reply.output}`)
    })
  }

  /** Resolves when the program has ended. */
  run(program: Program): Promise<Ending> {
    this.#send(program)
    return this.#reply<Ending>()
  }

  signal(signal: NodeJS.Signals): void {
    this.#send(signal)
  }

  /** Resolves when the program and the folder are gone. */
  async close(): Promise<void> {
    if (this.#process.connected) this.#process.disconnect()
    await this.#gone
  }

  #send(request: Program | NodeJS.Signals): void {
    if (this.#process.connected) this.#process.send(request)
  }

  #reply<A>(): Promise<A | Ending> {
    return Promise.race([new Promise<A>((resolve) => this.#process.once("message", resolve)), this.#gone])
  }
}
