// `serve` stops a request while a framework's cleanup commits, or just after.
import { initTRPC } from "@trpc/server"
import { createHTTPHandler } from "@trpc/server/adapters/standalone"
import Koa from "koa"
import { currentScope, sleep } from "selvedge"
import * as koa from "selvedge/koa"
import { serve } from "selvedge/node"
import { explore } from "selvedge/testing"
import * as trpc from "selvedge/trpc"
import { beforeEach, describe, expect, test, vi } from "vitest"
import { captureLogs, gate, probe, served, turns } from "./support/helpers.ts"
import { ADAPTED, ROUTED } from "./support/stacks.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

describe.for([...ADAPTED, ...ROUTED].filter(({ answersByHand }) => !answersByHand))(
  "$name",
  ({ build, name }) => {
    const path = name === "tRPC" ? "/order" : "/"

    async function drainDuringCommit(commit: () => unknown) {
      const [committing, resume] = [gate(), gate()]
      const handler = () => {
        currentScope().defer(() => (committing.open(), resume.opened.then(commit)))
        return { id: 7 }
      }
      const server = await served((await build(handler, {})).listener)
      const client = new AbortController()
      const response = fetch(server.url + path, { signal: client.signal })
      response.catch(() => {})
      await committing.opened
      const closed = server.close()
      // The drain of no time has run out once a later timer has.
      await sleep(2)
      await turns()
      return { response, leave: () => client.abort(), finish: () => (resume.open(), closed.then(turns)) }
    }

    test("a commit that outlasts the drain gets its answer, with nothing logged", async () => {
      const { response, finish } = await drainDuringCommit(() => {})
      await finish()
      expect((await response).status).toBe(200)
      expect(await (await response).text()).toContain('{"id":7}')
      expect(logged).toEqual([])
    })

    test("a commit that fails after the drain answers 500", async () => {
      const { response, finish } = await drainDuringCommit(() =>
        Promise.reject(new Error("the commit broke")),
      )
      await finish()
      expect([(await response).status, logged.length]).toEqual([500, 1])
    })

    test("a client that leaves such a commit is no error", async () => {
      const { leave, finish } = await drainDuringCommit(() => {})
      leave()
      await turns()
      await finish()
      expect(logged).toEqual([])
    })

    test("a commit that outlasts the server's timeout gets its answer", async () => {
      const handler = () => (currentScope().defer(() => sleep("1 minute")), { id: 7 })
      const { listener } = await build(handler, {})
      await vi.dynamicImportSettled()
      const scenario = async () => {
        await using server = await serve(listener, { timeout: "10 seconds", onError() {} })
        expect((await fetch(server.url + path)).status).toBe(200)
      }
      await explore(scenario, { network: true, runs: 1 })
      expect(logged).toEqual([])
    })
  },
)

test("a framework that does not answer after a commit loses the connection, and the server still closes", async () => {
  const scenario = async () => {
    const task = probe()
    const app = new Koa()
      .use((ctx, next) => next().then(() => (ctx.respond = false)))
      .use(koa.requestScope())
      .use(task.enter)
    const server = await serve(app.callback(), { drain: 0 })
    const answer = fetch(server.url).catch(() => "lost")
    await task.outcome
    await server.close()
    expect(await answer).toBe("lost")
  }
  await explore(scenario, { network: true, runs: 1 })
})

test("the end of the drain refuses only those calls of a batch that have not committed", async () => {
  const [done, slow] = [probe(), probe()]
  const t = initTRPC.create()
  const procedure = t.procedure.use(trpc.requestScope())
  const router = t.router({
    done: procedure.query(() => (done.enter(), "placed")),
    slow: procedure.query(() => (slow.enter(), sleep("1 hour"))),
  })
  const server = await served(createHTTPHandler({ router }))
  const response = fetch(`${server.url}/done,slow?batch=1`)
  await Promise.all([done.outcome, slow.started])
  await server.close()
  expect(await (await response).json()).toMatchObject([
    { result: { data: "placed" } },
    { error: { data: { code: "SERVICE_UNAVAILABLE" } } },
  ])
})
