import { readdirSync } from "node:fs"
import type { Hunt } from "./hunt.ts"

const folder = new URL("packages/", import.meta.url)

/** The packages that have scenarios. Each has a file of its own name in `packages/`. */
export const packageNames: readonly string[] = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""))

/** Loads one package and its scenarios. */
export async function huntsOf(name: string): Promise<readonly Hunt[]> {
  const module: { hunts: readonly Hunt[] } = await import(new URL(`${name}.ts`, folder).href)
  return module.hunts
}
