// `serve` and its drain on the simulated network, with clients that leave, resets and deadlines.
import assert from "node:assert/strict"
import type { IncomingMessage, ServerResponse } from "node:http"
import { text } from "node:stream/consumers"
import { type Scope, sleep } from "selvedge"
import { serve, type ServeOptions } from "selvedge/node"
import { explore, type Sim } from "selvedge/testing"
import { beforeEach, expect, test, vi } from "vitest"
import { caught } from "./support.ts"

const OPTIONS = { network: true, faults: 1, runs: 250 }

let logged: unknown[][]
beforeEach(() => {
  logged = []
  const spy = vi.spyOn(console, "error").mockImplementation((...line) => void logged.push(line))
  return () => spy.mockRestore()
})

/** A handler that holds a resource across an upload and a wait. `leaky` plants a gap before its release is set. */
function shop(sim: Sim, leaky = false) {
  const state = { held: 0, served: 0 }
  const take = () => sim.io("take", { maxLatency: 5 }).then(() => state.held++)
  const give = () => sim.io("give", { maxLatency: 5 }).then(() => state.held--)
  async function handler(request: IncomingMessage, response: ServerResponse, scope: Scope) {
    if (leaky)
      await take()
        .then(() => sleep(1))
        .then(() => scope.defer(give))
    else await scope.acquire(take, give)
    const order = await text(request)
    await sleep(15)
    state.served++
    response.end(`got ${order}`)
  }
  return { state, handler }
}

/** The status of a whole answer, or "lost". */
async function order(url: string, signal?: AbortSignal) {
  const answer = await fetch(url, { method: "POST", body: "tea", signal })
    .then(async (response) => ({ status: response.status, body: await response.text() }))
    .catch(() => undefined)
  if (answer?.status === 200) assert.equal(answer.body, "got tea")
  return String(answer?.status ?? "lost")
}

type Disturb = (sim: Sim, close: () => unknown, leave: () => void) => void

function scenarioOf(options: ServeOptions, disturb: Disturb, seen: Set<string>, leaky = false) {
  return async (sim: Sim) => {
    const { state, handler } = shop(sim, leaky)
    const { url, close } = await serve(handler, options)
    const client = new AbortController()
    disturb(sim, close, () => client.abort())
    const statuses = await Promise.all([order(url, client.signal), order(url)])
    await close()
    assert.equal(state.held, 0, "close resolved before a release")
    assert.ok(state.served >= statuses.filter((status) => status === "200").length)
    for (const status of statuses) seen.add(status)
  }
}

const leaves: Disturb = (sim, _close, leave) => sim.anytime(leave, "leave")
const closes: Disturb = (sim, close) => sim.anytime(close, "close")

test.each<[string, ServeOptions, Disturb, string[]]>([
  ["a client leaves", {}, leaves, ["200", "lost"]],
  ["the server drains", {}, closes, ["200", "lost"]],
  ["the drain runs out", { drain: 8 }, closes, ["200", "503", "lost"]],
  ["a deadline passes", { timeout: 18 }, leaves, ["200", "504", "lost"]],
  ["the limit is reached", { limit: 1 }, leaves, ["200", "503", "lost"]],
])(
  "all is released by the time of close, and no answer is half, when %s",
  async (_when, options, disturb, statuses) => {
    const seen = new Set<string>()
    await explore(scenarioOf(options, disturb, seen), OPTIONS)
    expect([...seen]).toEqual(expect.arrayContaining(statuses))
    if (options.timeout === undefined) expect(logged).toEqual([])
  },
)

test("the sweep finds a planted leak", async () => {
  const error = await caught(scenarioOf({}, leaves, new Set(), true), OPTIONS)
  expect(error.message).toContain("close resolved before a release")
})
