// Each framework on the simulated network, with clients that leave, resets, deadlines and the drain.
import assert from "node:assert/strict"
import { once } from "node:events"
import { createServer, type RequestListener, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { inspect } from "node:util"
import Koa from "koa"
import { currentScope, scope, sleep } from "selvedge"
import { serve } from "selvedge/node"
import { explore, type Sim } from "selvedge/testing"
import { beforeEach, describe, expect, test, vi } from "vitest"
import { captureLogs } from "./support/helpers.ts"
import { ADAPTED, asNodeStream, clientOf, type Framework } from "./support/stacks.ts"

const RUNS = Number(process.env.SWEEP_RUNS ?? 60)
const SEED = Number(process.env.SWEEP_SEED ?? 0)

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

/** One request's transaction, on a connection whose statements ignore a cancel, as a driver's do. */
class Order {
  state: "new" | "open" | "committed" | "rolled back" = "new"
  finished = false
  readonly misuses: string[] = []
  /** The messages of the errors that were thrown on purpose. */
  readonly thrown: string[] = []
  readonly #sim: Sim

  constructor(sim: Sim) {
    this.#sim = sim
  }

  async place(streamed: boolean) {
    await currentScope().acquire(
      () => this.#io("begin").then(() => (this.state = "open")),
      (_, { status }) => this.#end(status === "succeeded"),
    )
    await this.#insert()
    if (streamed) return this.#lines()
    await this.#finish()
    return "tea and cake"
  }

  async *#lines() {
    yield "tea"
    await this.#finish()
    yield " and cake"
  }

  async #finish() {
    await sleep(5)
    await this.#insert()
    this.#mayFail("the handler")
    this.finished = true
  }

  async #insert() {
    await this.#io("insert")
    if (this.state !== "open") this.misuses.push("a connection was released while in use")
  }

  async #end(commit: boolean) {
    this.state = "rolled back"
    await this.#io(commit ? "commit" : "rollback")
    this.#mayFail("the cleanup")
    if (commit) this.state = "committed"
  }

  #io(label: string) {
    return this.#sim.io(label, { maxLatency: 5 })
  }

  #mayFail(where: string) {
    if (!this.#sim.fault(where)) return
    this.thrown.push(`${where} broke`)
    throw new Error(`${where} broke`)
  }
}

const SERVERS = {
  serve: (listener: RequestListener) => serve(listener, { drain: 3 }),
  async listen(listener: RequestListener) {
    const server = createServer(listener).listen(0, "127.0.0.1")
    await once(server, "listening")
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    return { url, close: () => void server.close() }
  },
}

interface Case {
  readonly server: keyof typeof SERVERS
  readonly action: "leave" | "close"
  readonly timeout?: number
  /** What the client must see under some schedule, so that the sweep is known to reach it. */
  readonly reaches: string[]
}

const CASES: Record<string, Case> = {
  "a client leaves": { server: "listen", action: "leave", reaches: ["200", "lost"] },
  "a client leaves serve": { server: "serve", action: "leave", reaches: ["200", "lost"] },
  "a deadline passes": { server: "listen", action: "leave", timeout: 8, reaches: ["200", "504"] },
  "a deadline passes early": { server: "listen", action: "leave", timeout: 3, reaches: ["504"] },
  "the drain runs out": { server: "serve", action: "close", reaches: ["200", "503"] },
}

async function sweep(framework: Framework, { server, action, timeout }: Case, streamed: boolean) {
  const seen = new Set<string>()
  let order!: Order
  // Nest takes too long to build for each run, and a request leaves nothing behind in an app.
  const app = await framework.build(() => order.place(streamed), { timeout })
  // Two adapters load their peers in the background, which a simulation cannot wait for.
  await vi.dynamicImportSettled()

  async function scenario(sim: Sim) {
    order = new Order(sim)
    logged.length = 0
    const { url, close } = await SERVERS[server](app.listener)
    const client = new AbortController()
    sim.anytime(action === "leave" ? () => client.abort() : close, action)
    const answer = await clientOf(
      app,
      url,
    )(client.signal)
      .then(async (response) => ({ status: response.status, body: await response.text() }))
      .catch(() => undefined)
    const stateWhenAnswered = order.state
    await close()
    if (server === "serve") assert.notEqual(order.state, "open", "close resolved before the cleanup")
    await sim.settle()

    assert.deepEqual(order.misuses, [])
    assert.notEqual(order.state, "open", "a connection was never released")
    assert.ok(order.finished || order.state !== "committed", "half an order was committed")
    if (answer?.status === 200) {
      assert.match(answer.body, /tea and cake/, "half an answer passed for whole")
      assert.equal(stateWhenAnswered, "committed", "a success came before its commit")
    } else if (answer !== undefined) assert.notEqual(order.state, "committed", "a refusal was committed")

    const lines = logged.map((each) => inspect(each))
    for (const message of order.thrown)
      assert.ok(
        lines.some((line) => line.includes(message)),
        `"${message}" was not logged`,
      )
    const expected = [...order.thrown, "timed out"]
    // tRPC hands each call that it refuses to the app's `onError`.
    if (framework.name === "tRPC" && server === "serve") expected.push("code: 'SERVICE_UNAVAILABLE'")
    assert.deepEqual(
      lines.filter((line) => !expected.some((message) => line.includes(message))),
      [],
    )
    seen.add(String(answer?.status ?? "lost"))
  }

  await explore(scenario, { network: true, faults: 1, runs: RUNS, seed: SEED })
  return [...seen]
}

describe.for(ADAPTED)("$name", (framework) => {
  describe.for(["buffered", "streamed"])("keeps the rules for a %s answer", (kind) => {
    test.for(Object.entries(CASES))("when %s", async ([, each]) => {
      const seen = await sweep(framework, each, kind === "streamed")
      // tRPC's streaming link is sent its head at once, so the drain can only cut it.
      const begun = kind === "streamed" || (framework.name === "tRPC" && each.action === "close")
      const whole = each.reaches.filter((status) => status === "200")
      expect(seen).toEqual(expect.arrayContaining(begun ? [...whole, "lost"] : each.reaches))
    })
  })
})

describe("the sweep finds a planted fault", () => {
  type Run = (next: () => Promise<unknown>, response: ServerResponse) => Promise<unknown>

  /** Koa, with middleware that makes one of the mistakes that an adapter could. */
  const faulty = (run: Run): Framework => ({
    name: "a faulty adapter",
    hasTestClient: false,
    build(handler) {
      const app = new Koa()
        .on("error", (error) => error.message.endsWith("broke") && console.error(error))
        .use((ctx, next) => run(next, ctx.res))
        .use(async (ctx) => (ctx.body = asNodeStream(await handler())))
      return {
        listener: app.callback(),
        listen: () => Promise.reject(new Error("A sweep listens by itself")),
      }
    },
  })

  test.for<[fault: string, verdict: string, run: Run, streamed?: boolean]>([
    [
      "the task ends when the client leaves",
      "a connection was released while in use",
      (next, response) =>
        scope(() =>
          Promise.race([next(), once(response, "close").then(() => Promise.reject(new Error("left")))]),
        ),
    ],
    [
      "the task does not see a throw",
      "half an order was committed",
      (next) => scope(() => next().catch(() => {})),
    ],
    [
      "the answer does not wait for the cleanups",
      "a success came before its commit",
      (next) => new Promise((resolve, reject) => void scope(() => next().then(resolve)).catch(reject)),
    ],
    [
      "a stream does not hold the task",
      "a connection was released while in use",
      (next) => scope(next),
      true,
    ],
    [
      "an error is answered and not logged",
      "was not logged",
      (next, response) => scope(next).catch(() => response.writeHead(500).end()),
    ],
  ])("where %s", async ([, verdict, run, streamed = false]) => {
    await expect(sweep(faulty(run), CASES["a client leaves"]!, streamed)).rejects.toThrow(verdict)
  })
})
