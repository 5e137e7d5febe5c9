// A framework that is handed to `serve` without its adapter.
import type { RequestListener } from "node:http"
import { getRequestListener } from "@hono/node-server"
import { initTRPC } from "@trpc/server"
import { createHTTPHandler } from "@trpc/server/adapters/standalone"
import { currentScope } from "selvedge"
import { describe, expect, test } from "vitest"
import { EXPRESS, FASTIFY, fastifyApp, HONO, KOA, nestApp } from "./support/apps.ts"
import { captureLogs, served, turns } from "./support/helpers.ts"

const BARE: Record<string, (handler: () => string) => RequestListener | Promise<RequestListener>> = {
  Koa: (handler) => new KOA["Koa 3"]().use((ctx) => (ctx.body = handler())).callback(),
  Hono: (handler) => getRequestListener(new HONO["Hono 5"]().get("/", (c) => c.text(handler())).fetch),
  Express: (handler) => EXPRESS["Express 5"]().get("/", (_request, response) => response.send(handler())),
  async Fastify(handler) {
    const app = fastifyApp(FASTIFY["Fastify 5"])
    await app.get("/", handler).ready()
    return (request, response) => app.routing(request, response)
  },
  Nest: async (method) =>
    (await nestApp("Express", { method, adapted: false })).getHttpAdapter().getInstance(),
  tRPC(handler) {
    const t = initTRPC.create()
    const listener = createHTTPHandler({ router: t.router({ order: t.procedure.query(handler) }) })
    return (request, response) => listener(Object.assign(request, { url: "/order" }), response)
  },
}

describe.for(Object.entries(BARE))("%s", ([, build]) => {
  async function logsOf(handler: () => string) {
    const logged = captureLogs()
    const { url } = await served(await build(handler))
    for (let count = 0; count < 2; count++) expect(await (await fetch(url)).text()).toContain("done")
    await turns()
    return logged
  }

  test("gets one warning once a request adds a cleanup", async () => {
    expect(await logsOf(() => (currentScope().defer(() => {}), "done"))).toMatchObject([
      { code: "SELVEDGE_NO_ADAPTER", message: expect.stringContaining("requestScope()") },
    ])
  })

  test("gets none while no request does", async () => {
    expect(await logsOf(() => "done")).toEqual([])
  })
})
