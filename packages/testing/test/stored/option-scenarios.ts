// Tokens in tokens.jsonl name steps of these scenarios, and carry their options. Never edit one: add another.
import { once } from "node:events"
import http from "node:http"
import net from "node:net"
import { text } from "node:stream/consumers"
import * as Effect from "effect/Effect"
import { retry, sleep, spawn } from "selvedge"
import type { Sim, SimulateOptions } from "selvedge/testing"

type Body = (sim: Sim, note: (text: string) => void) => Promise<unknown>

/** Sends two writes on a new connection, and notes all that both ends hear. */
const talk =
  (address: net.NetConnectOpts & net.ListenOptions, names: string[]): Body =>
  async (_sim, note) => {
    const heard = (name: string, socket: net.Socket) =>
      new Promise((resolve) =>
        socket
          .on("data", (chunk) => note(`${name}:${String(chunk)}`))
          .on("error", (error: NodeJS.ErrnoException) => note(`${name}:${error.code}`))
          .on("close", resolve),
      )
    net
      .createServer(
        (peer) =>
          void heard(
            "server",
            peer.once("data", () => peer.write("ok")),
          ),
      )
      .listen(address)
    await Promise.all(
      names.map((name) => {
        const client = net.connect(address, () => (client.write(`${name}123`), client.end("!")))
        return heard(name, client)
      }),
    )
  }

/** The scenarios that need an option, by name. Each notes what a token must reproduce. */
export const optionScenarios: Record<string, [options: SimulateOptions, body: Body]> = {
  "network: chunks and latency": [{ network: true }, talk({ port: 1 }, ["a"])],
  "network: two connections to a path": [
    { network: { maxLatency: 0 } },
    talk({ path: "/app.sock" }, ["a", "b"]),
  ],
  "network: a refusal or a reset": [{ network: { maxLatency: 0 }, faults: 1 }, talk({ port: 1 }, ["a"])],
  "network: no limit on latency": [
    { network: { maxLatency: Infinity }, maxSteps: 500 },
    (sim, note) => Promise.all([talk({ port: 1 }, ["a"])(sim, note), sleep(1000).then(() => note("timer"))]),
  ],
  "network: a request that is retried": [
    { network: { maxLatency: 3 }, faults: 2 },
    async (_sim, note) => {
      http.createServer((_request, response) => (note("charged"), response.end("paid"))).listen(80)
      const ask = async () => text((await once(http.get("http://pay.test", { agent: false }), "response"))[0])
      note(await retry(ask).catch(({ code }) => code))
    },
  ],
  "faults, real work and settle": [
    { faults: 2 },
    async (sim, note) => {
      sim.anytime(() => note("action"), "poke")
      for (const name of ["a", "b"]) {
        spawn(async () => note(sim.fault(name) ? `${name}:fault` : await sim.real(name, () => name)))
      }
      await sim.io("start")
      await sim.settle()
    },
  ],
  "no preemption": [
    { preempt: false },
    (sim, note) => {
      const work = (name: string) =>
        Effect.gen(function* () {
          yield* Effect.promise(() => sim.io(name))
          for (const step of [1, 2]) yield* Effect.sync(() => note(`${name}${step}`))
        })
      return Effect.runPromise(Effect.all(["a", "b", "c"].map(work), { concurrency: 3 }))
    },
  ],
}

/** Runs a scenario, and gives all that it observed as one line. */
export async function observeWithOptions(name: string, sim: Sim) {
  const log: string[] = []
  await optionScenarios[name]![1](sim, (line) => void log.push(line))
  return `${log.join(" ")} at ${sim.now()}`
}
