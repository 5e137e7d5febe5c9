import { createRequire } from "node:module"
import type * as api from "@opentelemetry/api"
import { missingPeer } from "@selvedge/core/util"

/** The user's copy of `@opentelemetry/api`. All copies of it share one registry. */
export type Api = typeof api

/** A static import could not name the install command, and a top-level `await` would break `require`. */
export function loadApi(): Api {
  const require = createRequire(import.meta.url)
  try {
    require.resolve("@opentelemetry/api")
  } catch (cause) {
    throw missingPeer("selvedge/otel", "@opentelemetry/api", cause)
  }
  return require("@opentelemetry/api") as Api
}
