import { createRequire } from "node:module"
import { processHost, warn } from "@selvedge/core/lowlevel"
import { missingPeer } from "@selvedge/core/util"
import type * as BullMQ from "bullmq"

/** Its `Relay` is experimental, and may change in any release. */
const BULLMQ_VERSION = "6.9.0"

export type Engine = typeof BullMQ

/** Loads an optional peer, or says how to install it. */
export async function loadPeer<Module>(
  load: () => Promise<Module>,
  name: string,
  spec = name,
): Promise<Module> {
  try {
    return await load()
  } catch (cause) {
    if (!String((cause as NodeJS.ErrnoException).code).endsWith("MODULE_NOT_FOUND")) throw cause
    const error = missingPeer("connect(url)", name, cause)
    error.message = error.message.replace(`install ${name}`, `install ${spec}`)
    throw error
  }
}

let warned = false

/** The peer range allows any version, so that a project with another BullMQ can still install this package. */
export async function loadEngine(): Promise<Engine> {
  const install = `bullmq@${BULLMQ_VERSION}`
  const engine = await loadPeer(() => import("bullmq"), "bullmq", install)
  const version = installedVersion()
  const mismatch = `selvedge/cluster is built on BullMQ ${BULLMQ_VERSION}, but ${version} is installed. Run: npm install ${install}`
  if (typeof engine.Relay !== "function") throw new Error(`connect(url): ${mismatch}`)
  if (version !== BULLMQ_VERSION && !warned) {
    warned = true
    warn(processHost, "SELVEDGE_UNTESTED_BULLMQ", mismatch)
  }
  return engine
}

function installedVersion(): string {
  try {
    return (createRequire(import.meta.url)("bullmq/package.json") as { version: string }).version
  } catch {
    // In a bundle there is no package to ask.
    return BULLMQ_VERSION
  }
}
