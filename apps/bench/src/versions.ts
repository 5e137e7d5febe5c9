import { readFileSync } from "node:fs"
import { findPackageJSON } from "node:module"

/** Each installed package with its version, as "effect 4.2.1, effection 4.1.1". */
export function versionsOf(packages: readonly string[]): string {
  const describe = (name: string): string => {
    const manifest = readFileSync(findPackageJSON(name, import.meta.url)!, "utf8")
    return `${name} ${(JSON.parse(manifest) as { version: string }).version}`
  }
  return packages.map(describe).join(", ")
}
