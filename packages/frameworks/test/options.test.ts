import * as fastify from "selvedge/fastify"
import * as hono from "selvedge/hono"
import * as koa from "selvedge/koa"
import * as nest from "selvedge/nest"
import * as trpc from "selvedge/trpc"
import { describe, expect, test } from "vitest"
import { captureLogs, until } from "./support/helpers.ts"

describe.for(Object.entries({ fastify, hono, koa, nest, trpc }))("selvedge/%s", ([name, entry]) => {
  const requestScope = entry.requestScope as (...args: unknown[]) => unknown

  test("exports one name", () => expect(Object.keys(entry)).toEqual(["requestScope"]))

  test("refuses bad options at once", () => {
    expect(() => requestScope({ timeout: "soon" })).toThrow(/options.timeout must be milliseconds/)
    expect(() => requestScope(5000)).toThrow(/options must be an object/)
  })

  test("says so when the framework was handed the function itself", () => {
    const args = name === "trpc" ? [{ next() {} }] : [{}, () => {}]
    expect(() => requestScope(...args)).toThrow(/must be called, as in .*requestScope\(/)
  })

  test("warns of an option that it does not know", async () => {
    const logged = captureLogs()
    requestScope({ [name]: 1 })
    await until(() => expect(logged).toMatchObject([{ code: "SELVEDGE_UNKNOWN_OPTION" }]))
  })
})
