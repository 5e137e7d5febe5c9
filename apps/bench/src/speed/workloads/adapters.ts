import { once } from "node:events"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { OURS, type Side, type Workload } from "../workload.ts"
import { underLoad } from "./http.ts"

/** What stands in the framework's hook. An empty one shows what the framework charges for any. */
type Hook = "adapter" | "empty" | "none"

/** Builds an app with one route. Only the adapter loads anything of ours. */
type Build = (hook: Hook) => Promise<RequestListener>

const dataFor = async (path: string): Promise<object> => ({ path, ok: true })

const koa: Build = async (hook) => {
  const { default: Koa } = await import("koa")
  const app = new Koa()
  if (hook === "adapter") app.use((await import("selvedge/koa")).requestScope())
  return app.use(async (ctx) => (ctx.body = await dataFor(ctx.url))).callback()
}

const hono: Build = async (hook) => {
  const [{ Hono }, { getRequestListener }] = await Promise.all([import("hono"), import("@hono/node-server")])
  const app = new Hono()
  if (hook === "adapter") app.use((await import("selvedge/hono")).requestScope())
  if (hook === "empty") app.use((_context, next) => next())
  return getRequestListener(app.get("/:id", async (c) => c.json(await dataFor(c.req.path))).fetch)
}

const fastify: Build = async (hook) => {
  const app = (await import("fastify")).default()
  if (hook === "adapter") await app.register((await import("selvedge/fastify")).requestScope())
  await app.get("/:id", (request) => dataFor(request.url)).ready()
  return (request, response) => app.routing(request, response)
}

const nest: Build = async (hook) => {
  const { Controller, Get, Module, Req } = await import("@nestjs/common")
  const { NestFactory } = await import("@nestjs/core")
  class Routes {
    reply(request: { url: string }): Promise<object> {
      return dataFor(request.url)
    }
  }
  class Root {}
  Req()(Routes.prototype, "reply", 0)
  Get(":id")(Routes.prototype, "reply", Object.getOwnPropertyDescriptor(Routes.prototype, "reply")!)
  Controller()(Routes)
  Module({ controllers: [Routes] })(Root)
  const app = await NestFactory.create(Root, { logger: false })
  if (hook === "adapter") app.useGlobalInterceptors((await import("selvedge/nest")).requestScope())
  if (hook === "empty") app.useGlobalInterceptors({ intercept: (_context, next) => next.handle() })
  return (await app.init()).getHttpAdapter().getInstance() as RequestListener
}

const trpc: Build = async (hook) => {
  const t = (await import("@trpc/server")).initTRPC.create()
  const { createHTTPHandler } = await import("@trpc/server/adapters/standalone")
  let { procedure } = t
  if (hook === "adapter") procedure = procedure.use((await import("selvedge/trpc")).requestScope())
  if (hook === "empty") procedure = procedure.use((call) => call.next())
  const reply = procedure.input(String).query(({ input }) => dataFor(input))
  return createHTTPHandler({ router: t.router({ reply }) })
}

function workload(id: string, framework: string, build: Build, size: number, emptyHook?: string): Workload {
  const side =
    (hook: Hook): Side =>
    async () => {
      const server = createServer(await build(hook)).listen(0, "127.0.0.1")
      await once(server, "listening")
      const { port } = server.address() as AddressInfo
      return underLoad(port, () => server[Symbol.asyncDispose](), id === "trpc" ? "trpc" : "plain")
    }
  return {
    id,
    title: `A small JSON reply through \`selvedge/${id}\``,
    meter: "cpu",
    plan: { size, warmUps: 8, trials: 8, timeLimit: 3000 },
    targets: { [framework]: 1.15 },
    expected: (items) => items.length,
    sides: {
      [OURS]: side("adapter"),
      [framework]: side("none"),
      ...(emptyHook && { [emptyHook]: side("empty") }),
    },
  }
}

/** Each framework with its adapter, against the same app without. */
export const adapters: readonly Workload[] = [
  workload("koa", "Koa", koa, 5000),
  workload("hono", "Hono", hono, 5000, "Hono, empty middleware"),
  workload("fastify", "Fastify", fastify, 5000),
  workload("nest", "NestJS", nest, 2000, "NestJS, empty interceptor"),
  workload("trpc", "tRPC", trpc, 1000, "tRPC, empty middleware"),
]
