import { spawnSync } from "node:child_process"
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { delimiter, join } from "node:path"
import { root } from "../examples.ts"

/** A user's environment has neither this workspace's tools nor the settings that pnpm passes to scripts. */
const userEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(p?npm_|NODE_PATH$)/.test(name))),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
}

/** A tool of this workspace. */
export const tool = (name: string): string => join(root, "node_modules/.bin", name)

/** Runs a command and returns what it printed. Throws, with all of its output, unless it exits with 0. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const env = command.startsWith(root) ? process.env : userEnvironment
  const result = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 600_000 })
  if (result.status === 0) return result.stdout.trim()
  const end = result.error?.message ?? result.signal ?? result.status
  throw new Error(`${command} ${args.join(" ")} ended with ${end}\n${result.stdout}${result.stderr}`)
}

export const installPage = (): string => readFileSync(join(root, "docs/install.md"), "utf8")

/** The block of docs/install.md that follows `<!-- file NAME -->`. */
export function documentedFile(name: string): string {
  const block = /^\s*```\w*\n([^]*?)```/.exec(installPage().split(`<!-- file ${name} -->`)[1] ?? "")?.[1]
  if (block === undefined) throw new Error(`docs/install.md does not show ${name}`)
  return block
}

/** A user's project, which starts empty. */
export class Project {
  readonly folder: string

  constructor(folder: string, type: "module" | "commonjs") {
    this.folder = folder
    mkdirSync(folder)
    this.write("package.json", JSON.stringify({ private: true, type }))
  }

  run(command: string, ...args: string[]): string {
    return run(this.folder, command, ...args)
  }

  install(...args: string[]): void {
    this.run("npm", "install", "--no-audit", "--no-fund", ...args)
  }

  /** The path of a command that was installed here. */
  bin(name: string): string {
    return join(this.folder, "node_modules/.bin", name)
  }

  write(name: string, text: string): void {
    writeFileSync(join(this.folder, name), text)
  }

  /** Copies files from `programs`. */
  add(...names: string[]): void {
    for (const name of names)
      copyFileSync(join(import.meta.dirname, "programs", name), join(this.folder, name))
  }

  /** Type-checks the project strictly, under the documented options, and writes a `.js` beside each `.ts`. */
  compile(): void {
    this.write("tsconfig.json", documentedFile("tsconfig.json"))
    this.run(tool("tsc"), "--strict")
  }
}

/** What each part of the check is given. */
export interface Context {
  readonly tarball: string
  project(this: void, name: string, type?: "module" | "commonjs"): Project
  /** The oldest Node that `engines` allows, and the one that runs this. */
  nodes(this: void): readonly string[]
}
