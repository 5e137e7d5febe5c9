import { once } from "node:events"
import type { AddressInfo } from "node:net"
import express, { type ErrorRequestHandler, type Express } from "express"
import type { FastifyReply } from "fastify"
import { type RequestOptions, route } from "selvedge/node"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { EXPRESS, FASTIFY } from "./frameworks.ts"
import { listen, reply } from "./support.ts"

const secret = new Error("secret")
const fails = (error: unknown = secret, options?: RequestOptions) =>
  route(() => Promise.reject(error), options)
const answers: ErrorRequestHandler = (error, _, response, __) =>
  void response.status(418).send(`own ${error === secret}`)
const passesOn: ErrorRequestHandler = (error, _, __, next) => void setImmediate(next, error)

const hosts = {
  serve: async (app: Express) => (await listen(app)).url,
  "a wrapper": async (app: Express) => (await listen((request, response) => app(request, response))).url,
  async "app.listen"(app: Express) {
    const server = app.listen(0, "127.0.0.1")
    onTestFinished(() => (server.closeAllConnections(), void server.close()))
    await once(server, "listening")
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  },
}

type Handler = ReturnType<typeof fails>
const onRouter = (app: Express) => express.Router().use(app)

const setups = EXPRESS.flatMap(([name, make]) =>
  Object.entries(hosts).map(([under, host]) => [name, under, make, host] as const),
)

describe.each(setups)("%s under %s", (name, _, express, host) => {
  const onRouter = (app: Express) => express.Router().use(app)
  const stackOf = (app: Express) => (name === "Express 4" ? app._router : app.router).stack

  test.each<[string, (handler: Handler) => Express]>([
    ["a handler on another path", (h) => express().use("/admin", express.Router().use(answers)).get("/", h)],
    ["a handler ahead of the route", (h) => express().use(answers).get("/", h)],
    ["a handler that passes it on", (h) => express().get("/", h).use(passesOn)],
    ["a mounted app", (h) => express().use(express().get("/", h).use(passesOn))],
    ["an app on a router", (h) => express().use(onRouter(express().get("/", h)))],
    ["an app that the request has left", (h) => express().use(onRouter(express())).get("/", h)],
    ["an app that is called with no next", (h) => express().use((q, r) => express().get("/", h)(q, r))],
    ["a route as middleware", (h) => express().use(h).use(passesOn)],
  ])("with %s, a failure is logged and not shown", async (_, build) => {
    const onError = vi.fn()
    const url = await host(build(fails(secret, { onError })))
    expect([await reply(url), await reply(url)]).toEqual(Array(2).fill("500 Internal Server Error"))
    expect(onError.mock.calls.map(([error]) => error)).toEqual([secret, secret])
  })

  test("an outer app's handler gets the failure, even one that is added after the first", async () => {
    const app = express().use(express().get("/", fails(secret, { onError() {} })))
    const url = await host(app)
    expect(await reply(url)).toMatch(/^500/)
    const size = stackOf(app).length
    await reply(url)
    expect(stackOf(app)).toHaveLength(size)
    app.use(answers)
    expect(await reply(url)).toBe("418 own true")
  })
})

test("Express: an app on a router passes its failure to the outer handler", async () => {
  const { url } = await listen(
    express()
      .use(onRouter(express().get("/", fails())))
      .use(answers),
  )
  expect(await reply(url)).toBe("418 own true")
})

test("Express: the errors of other handlers, and unknown paths, are left alone", async () => {
  const plain = Object.assign(new Error("plain"), { status: 409 })
  const { url, errors } = await listen(
    express()
      .get("/", fails())
      .get("/plain", (_, __, next) => next(plain)),
  )
  await reply(url)
  expect(await reply(`${url}/plain`)).toMatch(/^409 <!DOCTYPE/)
  expect(await reply(`${url}/none`)).toMatch(/^404 [^]*Cannot GET/)
  expect(errors).toEqual([secret])
})

type Rethrow = (error: unknown) => unknown

const inExpress = (express: (typeof EXPRESS)[0][1]) => (handler: Handler, rethrow?: Rethrow) => {
  const app = express().get("/", handler)
  const handleError: ErrorRequestHandler = (error, _request, _response, next) => {
    const result = rethrow!(error)
    // Express 4 ignores a handler's promise.
    return app._router === undefined ? result : Promise.resolve(result).catch(next)
  }
  if (rethrow) app.use(handleError)
  return listen(app)
}

const inFastify = (fastify: (typeof FASTIFY)[0][1]) => async (handler: Handler, rethrow?: Rethrow) => {
  const app = fastify()
  if (rethrow) app.setErrorHandler(rethrow)
  await app.get("/", handler).ready()
  return listen((request, response) => app.routing(request, response))
}

describe.each([
  ...EXPRESS.map(([name, make]) => [name, inExpress(make)] as const),
  ...FASTIFY.map(([name, make]) => [name, inFastify(make)] as const),
])("in %s", (_, start) => {
  test.each([
    [{ status: 404 }, 404],
    [{ status: 502 }, 502],
    [{ statusCode: 503 }, 503],
    [{ statusCode: 599 }, 599],
    [{ statusCode: 403, expose: false }, 403],
    [{ status: 200 }, 500],
    [{ statusCode: "404" }, 500],
  ])(
    "an error with %j answers %i without its text, and goes to the server's onError",
    async (fields, status) => {
      const error = Object.assign(new Error("secret"), fields)
      const { url, errors } = await start(fails(error))
      const answer = await reply(url)
      expect([answer.slice(0, 3), errors]).toEqual([String(status), [error]])
      expect(answer).not.toMatch(/secret|\.ts/)
    },
  )

  test("an error for the client keeps its message and headers, but not its stack", async () => {
    const error = Object.assign(new Error("slow down"), { statusCode: 429, headers: { "retry-after": "5" } })
    const { url, errors } = await start(fails(error))
    const response = await fetch(url)
    const body = await response.text()
    expect([response.status, response.headers.get("retry-after"), errors]).toEqual([429, "5", []])
    expect(body).toContain("slow down")
    expect(body).not.toContain(".ts")
  })

  test.each([secret, "secret", { detail: "secret" }])(
    "%o is not shown if a handler rethrows it",
    async (error) => {
      const rethrows: Rethrow[] = [
        (given) => Promise.reject(given),
        (given) => {
          throw given
        },
      ]
      for (const rethrow of rethrows) {
        const { url, errors } = await start(fails(error), rethrow)
        const answer = await reply(url)
        expect([answer.slice(0, 3), answer.includes("secret"), errors]).toEqual(["500", false, [error]])
      }
    },
  )

  test("an error handler's own failure is logged too, and not shown", async () => {
    const second = new Error("second secret")
    const { url, errors } = await start(fails(), () => Promise.reject(second))
    expect(await reply(url)).not.toContain("secret")
    expect(errors).toEqual([secret, second])
  })

  test("a route's own onError comes before the server's", async () => {
    const onError = vi.fn()
    const { url, errors } = await start(fails(secret, { onError }))
    await reply(url)
    expect([onError.mock.calls.length, errors]).toEqual([1, []])
  })
})

test.each(FASTIFY)(
  "%s: a handler that passes the error on gives the outer one the original",
  async (_, fastify) => {
    const app = fastify().setErrorHandler((error, _, out) => out.code(418).send(`own ${error === secret}`))
    app.get("/", { errorHandler: (error, _, out: FastifyReply) => void out.send(error) }, fails())
    expect((await app.inject("/")).body).toBe("own true")
  },
)

test.each(EXPRESS)(
  "%s: an error for the client that has no message shows its status text",
  async (_, make) => {
    const { url } = await inExpress(make)(fails({ statusCode: 404 }))
    expect(await reply(url)).toMatch(/^404 [^]*<pre>Not Found<\/pre>/)
  },
)
