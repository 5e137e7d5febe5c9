import { execFile } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { createRequire, stripTypeScriptTypes } from "node:module"
import { tmpdir } from "node:os"
import { join, relative } from "node:path"
import { buildPackage, installedAt, linkPackage } from "../../scripts/build.ts"
import { type Example, root } from "../../scripts/examples.ts"

/** Node cannot strip a decorator, so such an example runs under tsx. */
const DECORATOR = /^\s*@\w+/m

/** Resolves with nothing if the command exits with 0, and otherwise with all that it printed. */
function problemWith(command: string, args: string[], env?: object) {
  return new Promise<string | undefined>((resolve) => {
    const limits = { timeout: 100_000, killSignal: "SIGKILL", maxBuffer: 2 ** 26 } as const
    execFile(
      command,
      args,
      { cwd: root, env: { ...process.env, ...env }, ...limits },
      (error, stdout, stderr) => {
        resolve(error ? `ended with ${error.signal ?? error.code}\n${stdout}${stderr}` : undefined)
      },
    )
  })
}

function once<A>(make: () => A) {
  let made: { value: A } | undefined
  return () => (made ??= { value: make() }).value
}

/** Runs examples on a build of the package, each in a process, and type-checks them all in one pass. */
export class ExampleRunner {
  readonly #examples = new Map<Example, string>()
  readonly #scratch = new Map<string, string>()
  readonly #cleanups: (() => unknown)[] = []
  #databases = 0

  add(page: string, example: Example) {
    this.#examples.set(example, `${page.replaceAll("/", "_")}.${example.line}`)
  }

  /** Resolves with what went wrong, if anything did. */
  async run(example: Example) {
    const { project } = this.#written()
    const DATABASE_URL = example.code.includes("DATABASE_URL") ? await this.#emptyDatabase() : undefined
    const env = {
      DATABASE_URL,
      NODE_COMPILE_CACHE: join(this.#package(), "cache"),
      TSX_TSCONFIG_PATH: project,
    }
    const file = this.#fileOf(example)
    if (DECORATOR.test(example.code))
      return problemWith(process.execPath, ["--import", "tsx", `${file}.ts`], env)
    this.#built()
    writeFileSync(`${file}.js`, stripTypeScriptTypes(this.#textOf(example)))
    return problemWith(process.execPath, [`${file}.js`], env)
  }

  /** The compiler's errors in these examples, and those that belong to no file. */
  async typeErrors(examples: readonly Example[]) {
    const errors = await this.#compiled()
    const starts = ["error ", ...examples.map((example) => `${relative(root, this.#fileOf(example))}.ts(`)]
    return errors.filter((error) => starts.some((start) => error.startsWith(start)))
  }

  async close() {
    for (const cleanup of this.#cleanups.toReversed()) await cleanup()
  }

  /** Blank lines in front make the line numbers in errors those of the page. */
  #textOf(example: Example) {
    return "\n".repeat(example.line) + example.code
  }

  #fileOf(example: Example) {
    return join(this.#scratchIn(example.folder), this.#examples.get(example)!)
  }

  #temporary(prefix: string) {
    const directory = mkdtempSync(prefix)
    this.#cleanups.push(() => rmSync(directory, { recursive: true, force: true }))
    return directory
  }

  /** A project of its own inside a workspace folder: it sees that folder's packages, and the build as `selvedge`. */
  #scratchIn(folder: string) {
    let directory = this.#scratch.get(folder)
    if (directory === undefined) {
      this.#scratch.set(folder, (directory = this.#temporary(join(root, folder, ".docs-"))))
      writeFileSync(join(directory, ".gitignore"), "*\n")
      writeFileSync(join(directory, "package.json"), '{ "type": "module" }')
      linkPackage(directory, "selvedge", this.#package())
    }
    return directory
  }

  readonly #package = once(() => this.#temporary(join(tmpdir(), "selvedge-docs-")))
  readonly #built = once(() => buildPackage(this.#package(), "--no-dts"))

  readonly #written = once(() => {
    const files = [...this.#examples.keys()].map((example) => {
      const file = `${this.#fileOf(example)}.ts`
      writeFileSync(file, this.#textOf(example))
      // tsx takes every path for a relative one, and would give these files none of the options.
      return relative(this.#scratchIn("."), file)
    })
    const compilerOptions = {
      noUnusedLocals: false,
      noUnusedParameters: false,
      noUncheckedIndexedAccess: false,
      experimentalDecorators: true,
    }
    const project = join(this.#scratchIn("."), "tsconfig.json")
    writeFileSync(
      project,
      JSON.stringify({ extends: "../tsconfig.json", compilerOptions, include: [], files }),
    )
    return { project }
  })

  readonly #compiled = once(async () => {
    const args = ["-p", this.#written().project, "--pretty", "false"]
    const problem = await problemWith(join(root, "node_modules/.bin/tsc"), args)
    if (problem !== undefined && !problem.includes("error TS")) throw new Error(`tsc ${problem}`)
    return problem?.split(/\n(?=\S)/) ?? []
  })

  readonly #postgres = once(async () => {
    const { localBroker } = await import("selvedge/cluster")
    const { url, close } = await localBroker()
    this.#cleanups.push(close)
    return url
  })

  /** Each example gets a database of its own, since they run at once and make tables of the same names. */
  async #emptyDatabase() {
    const url = new URL(await this.#postgres())
    const { Client } = createRequire(import.meta.url)(installedAt("pg")!)
    const client = new Client({ connectionString: url.href })
    const name = `example_${++this.#databases}`
    await client.connect()
    await client.query(`CREATE DATABASE ${name}`).finally(() => client.end())
    url.pathname = name
    return url.href
  }
}
