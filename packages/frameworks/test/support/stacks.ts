// Every framework behind one face, so that the rules are stated once.
import { createServer, type RequestListener } from "node:http"
import { createServer as createHttp2Server } from "node:http2"
import { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { getRequestListener, serve as honoServe } from "@hono/node-server"
import { StreamableFile } from "@nestjs/common"
import { createTRPCClient, httpBatchStreamLink } from "@trpc/client"
import { initTRPC, TRPCError } from "@trpc/server"
import { createHTTPHandler } from "@trpc/server/adapters/standalone"
import { getHTTPStatusCodeFromError } from "@trpc/server/http"
import type { FastifyInstance } from "fastify"
import * as fastify from "selvedge/fastify"
import * as hono from "selvedge/hono"
import * as koa from "selvedge/koa"
import { route } from "selvedge/node"
import * as trpc from "selvedge/trpc"
import { EXPRESS, FASTIFY, fastifyApp, HONO, KOA, nestApp, type Options, PLATFORMS } from "./apps.ts"
import { getOverHttp2 } from "./http2.ts"
import { isIterable, served, urlOf, webStreamOf } from "./helpers.ts"

/** Returns data, or an async iterable that the stack sends as its framework's kind of stream. */
export type Handler = () => unknown
export type Client = (signal?: AbortSignal) => Promise<Response>

interface App {
  readonly listener: RequestListener
  /** Listens in the framework's own way, and returns the address. */
  listen(): Promise<string>
  readonly testClient?: Client | undefined
  /** The default is `fetch`. */
  readonly client?: (url: string) => Client
}

export interface Framework {
  readonly name: string
  build(this: void, handler: Handler, options: Options): App | Promise<App>
  readonly hasTestClient: boolean
  /** Express cannot send what a handler returns, so `route` has no buffered answer to hold back. */
  readonly answersByHand?: boolean
  /** `route` hands a stream to Fastify as it is, so the code behind that stream runs outside the task. */
  readonly isRoute?: boolean
}

const HOST = "127.0.0.1"
export const asNodeStream = (value: unknown) => (isIterable(value) ? Readable.from(value) : value)

function fromFastify(app: FastifyInstance): App {
  return {
    listener: (request, response) => app.routing(request, response),
    listen: () => app.listen({ port: 0, host: HOST }).then(() => urlOf(app.server)),
    async testClient(signal) {
      const response = await app.inject({ url: "/", payloadAsStream: true, ...(signal && { signal }) })
      return new Response(webStreamOf(response.stream()), { status: response.statusCode })
    },
  }
}

/** A tRPC call as the HTTP answer that it stands for. */
async function asResponse(call: Promise<unknown>) {
  try {
    const data = await call
    return new Response(isIterable(data) ? webStreamOf(data) : JSON.stringify(data))
  } catch (error: any) {
    const status = error instanceof TRPCError ? getHTTPStatusCodeFromError(error) : error.data?.httpStatus
    if (status === undefined) throw error
    return new Response(error.message, { status })
  }
}

const each = <T>(
  versions: Record<string, T>,
  make: (version: T, name: string) => Omit<Framework, "name">,
  suffix = "",
) => Object.entries(versions).map(([name, version]) => ({ name: name + suffix, ...make(version, name) }))

export const ADAPTED: Framework[] = [
  ...each(KOA, (Koa) => ({
    hasTestClient: false,
    build(handler, options) {
      const app = new Koa().use(koa.requestScope(options)).use(async (ctx) => {
        ctx.body = asNodeStream(await handler())
      })
      return { listener: app.callback(), listen: () => urlOf(app.listen(0, HOST)) }
    },
  })),
  ...each(HONO, (Hono) => ({
    hasTestClient: true,
    build(handler, options) {
      const app = new Hono().use(hono.requestScope(options)).get("/", async (c) => {
        const value = await handler()
        return isIterable(value) ? c.body(webStreamOf(value)) : c.json(value as object)
      })
      return {
        listener: getRequestListener(app.fetch),
        listen: () => urlOf(honoServe({ fetch: app.fetch, port: 0, hostname: HOST }) as never),
        testClient: async (signal) => app.request("/", { signal: signal ?? null }),
      }
    },
  })),
  ...each(FASTIFY, (Fastify) => ({
    hasTestClient: true,
    async build(handler, options) {
      const app = fastifyApp(Fastify)
      await app.register(fastify.requestScope(options))
      await app.get("/", async () => asNodeStream(await handler())).ready()
      return fromFastify(app)
    },
  })),
  ...PLATFORMS.map((platform): Framework => ({
    name: `Nest on ${platform}`,
    hasTestClient: platform === "Fastify",
    async build(handler, options) {
      const asFile = (value: unknown) =>
        isIterable(value) ? new StreamableFile(Readable.from(value)) : value
      const app = await nestApp(platform, {
        ...options,
        method: () => Promise.resolve(handler()).then(asFile),
      })
      const instance = app.getHttpAdapter().getInstance()
      const listen = async () => urlOf(await app.listen(0, HOST))
      return platform === "Fastify" ? { ...fromFastify(instance), listen } : { listener: instance, listen }
    },
  })),
  {
    name: "tRPC",
    hasTestClient: true,
    build(handler, options) {
      const t = initTRPC.create()
      const router = t.router({ order: t.procedure.use(trpc.requestScope(options)).query(handler) })
      // tRPC logs nothing by itself.
      const onError = ({ error }: { error: TRPCError }) => {
        if (error.code !== "CLIENT_CLOSED_REQUEST") console.error(error)
      }
      const listener = createHTTPHandler({ router, onError })
      return {
        listener,
        listen: () => urlOf(createServer(listener).listen(0, HOST)),
        client(url) {
          const client = createTRPCClient<typeof router>({ links: [httpBatchStreamLink({ url })] })
          return (signal) => asResponse(client.order.query(undefined, signal && { signal }))
        },
        testClient: (signal) => asResponse(router.createCaller({}, { signal, onError }).order()),
      }
    },
  },
]

export const ROUTED: Framework[] = [
  ...each(
    EXPRESS,
    (express) => ({
      hasTestClient: false,
      answersByHand: true,
      isRoute: true,
      build(handler, options) {
        const answer = async (_request: unknown, response: any) => {
          const value = await handler()
          if (isIterable(value)) await pipeline(Readable.from(value), response)
          else response.json(value)
        }
        const app = express().get("/", route(answer, options))
        return { listener: app, listen: () => urlOf(app.listen(0, HOST)) }
      },
    }),
    " with route",
  ),
  ...each(
    FASTIFY,
    (Fastify) => ({
      hasTestClient: false,
      isRoute: true,
      async build(handler, options) {
        const app = fastifyApp(Fastify, { logger: false })
        await app
          .get(
            "/",
            route(async () => asNodeStream(await handler()), options),
          )
          .ready()
        return fromFastify(app)
      },
    }),
    " with route",
  ),
]

export const clientOf = (app: App, url: string): Client =>
  app.client?.(url) ?? ((signal) => fetch(url, { signal: signal ?? null }))

const WAYS = {
  "under serve": async (app: App) => clientOf(app, (await served(app.listener)).url),
  "on its own listen": async (app: App) => clientOf(app, await app.listen()),
  "on HTTP/2": async (app: App): Promise<Client> => {
    const url = await urlOf(createHttp2Server(app.listener as never).listen(0, HOST) as never)
    return (signal) => getOverHttp2(url, signal)
  },
  "under its test client": async (app: App) => app.testClient!,
}

/** Express has no HTTP/2, Fastify 4 has it only on a server of its own, and tRPC's streaming link breaks on it. */
const NO_HTTP2 = /Express|Fastify 4|tRPC/

/** Each framework, in each way of running it. */
export const STACKS = [...ADAPTED, ...ROUTED].flatMap((framework) =>
  Object.entries(WAYS)
    .filter(([way]) => way !== "under its test client" || framework.hasTestClient)
    .filter(([way]) => way !== "on HTTP/2" || !NO_HTTP2.test(framework.name))
    .map(([way, run]) => ({
      ...framework,
      title: `${framework.name} ${way}`,
      // Fastify 4's `inject` gives nothing until the whole answer is in.
      seesWholeOnly: framework.name === "Fastify 4" && way === "under its test client",
      inProcess: way === "under its test client",
      start: async (handler: Handler, options: Options = {}) => run(await framework.build(handler, options)),
    })),
)
