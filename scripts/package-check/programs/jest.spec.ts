import assert from "node:assert/strict"
import { sleep, spawn } from "selvedge"
import { CompletableFuture } from "selvedge/compat"
import { serve } from "selvedge/node"
import { explore, RaceError, replay, type Scenario } from "selvedge/testing"
import { checkCore } from "./portable.ts"

declare const test: (title: string, body: () => Promise<void>, timeout: number) => void
const TIMEOUT = 60_000

test("the core", checkCore, TIMEOUT)

test(
  "a future behind a server",
  async () => {
    const { url, close } = await serve(
      async (_request, response) => {
        response.end(await CompletableFuture.supplyAsync(() => "hello").join())
      },
      { host: "127.0.0.1" },
    )
    try {
      assert.equal(await (await fetch(url)).text(), "hello")
    } finally {
      await close()
    }
  },
  TIMEOUT,
)

test(
  "the explorer finds a race, and replays it",
  async () => {
    const scenario: Scenario = async (sim) => {
      let held = false
      const task = spawn(async () => {
        await new Promise((resolve) => setTimeout(resolve, 3_600_000))
        held = true
        await sleep(10)
        held = false
      })
      sim.anytime(() => task.cancel())
      await task.outcome()
      assert.ok(!held, "still held")
    }
    const error = await explore(scenario).catch((thrown: unknown) => thrown)
    assert.ok(error instanceof RaceError)
    await assert.rejects(replay(error.token, scenario), /still held/)
  },
  TIMEOUT,
)

test(
  "Node's fetch, which is of another realm, runs on the simulated network",
  async () => {
    const scenario: Scenario = async () => {
      const { url, close } = await serve((_request, response) => void response.end("hello"))
      assert.equal(await (await fetch(url)).text(), "hello")
      await close()
    }
    assert.equal((await explore(scenario, { network: true, runs: 20 })).runs, 20)
  },
  TIMEOUT,
)
