import { processHost, warn } from "../kernel/host.ts"

/** On `process`, since a test runner that loads modules afresh for each file gives each file its own. */
const LOADED = Symbol.for("selvedge.loaded")

/** Each copy of the package has its own current task, so a child that is spawned through another has no parent. */
export function warnOfSecondCopy(): void {
  if (typeof process !== "object") return
  if (!Object.hasOwn(process, LOADED)) return void Reflect.defineProperty(process, LOADED, { value: true })
  const message =
    'A second copy of selvedge has been loaded. Tasks of one copy do not cancel or wait for those of the other. Run "npm ls selvedge" and "npm dedupe", or keep selvedge out of bundles'
  warn(processHost, "SELVEDGE_TWO_COPIES", message)
}
