// Counts what passes between processes and their broker. Counts hardly depend on the machine, so one process plays all.
import { Socket } from "node:net"
import { Relay } from "bullmq"
import { Redis } from "ioredis"
import pg from "pg"
import { detached, map, type Scope, scope, sleep } from "selvedge"
import { type Cluster, connect } from "selvedge/cluster"
import { markdownTable } from "../markdown.ts"
import type { Broker } from "./compare.ts"

const LEASE = 10_000
const MORE_WORKERS = 8

const counted = { requests: 0, messages: 0 }
const sockets = new Set<Socket>()

function watch<This>(prototype: This & object, method: string, onCall: (target: This) => unknown): void {
  const original = Reflect.get(prototype, method) as () => unknown
  Reflect.set(prototype, method, function (this: This, ...args: []) {
    onCall(this)
    return original.apply(this, args)
  })
}

watch(pg.Client.prototype, "query", () => counted.requests++)
watch(Redis.prototype, "sendCommand", () => counted.requests++)
watch(Relay.prototype, "publish", () => counted.messages++)
watch(Socket.prototype, "connect", (socket) =>
  sockets.add(socket.once("close", () => sockets.delete(socket))),
)

async function during(work: () => Promise<unknown>, per: number): Promise<typeof counted> {
  const before = { ...counted }
  await work()
  return {
    requests: (counted.requests - before.requests) / per,
    messages: (counted.messages - before.messages) / per,
  }
}

async function measure(s: Scope, broker: Broker): Promise<string> {
  const { url } = s.use(await broker.start())
  const join = async (): Promise<Cluster> => s.use(await connect(url, { lease: LEASE }))
  async function addWorker(): Promise<void> {
    const worker = await join()
    await detached(() => worker.work({ echo: (value) => value, hold: () => sleep(LEASE * 1.2) }))
  }
  const caller = await join()
  const calls = (count: number, concurrency: number): Promise<typeof counted> =>
    during(() => map(Array(count).keys(), (n) => caller.run("echo", n), { concurrency }), count)
  const rows: [string, typeof counted][] = []

  await addWorker()
  await addWorker()
  rows.push(["A call, one at a time, with 2 workers", await calls(100, 1)])
  rows.push(["A call, 64 in flight, with 2 workers", await calls(1000, 64)])
  const busy = sockets.size
  rows.push([
    "A second with a caller and 2 workers, all idle",
    await during(() => sleep(LEASE), LEASE / 1000),
  ])
  const idle = sockets.size
  const held = caller.run("hold")
  await sleep(LEASE / 10)
  rows.push(["The same, with one long job", await during(() => sleep(LEASE), LEASE / 1000)])
  await held
  for (let n = 0; n < MORE_WORKERS; n++) await addWorker()
  rows.push([`A call, one at a time, with ${2 + MORE_WORKERS} workers`, await calls(100, 1)])
  const cells = rows.map(([title, { requests, messages }]) => [
    title,
    requests.toFixed(1),
    messages.toFixed(1),
  ])
  const table = markdownTable([[broker.title, "Requests to the broker", "Of which messages"], ...cells])
  return `${table}\n\nA caller and 2 workers held ${busy} connections when busy, and ${idle} when idle.`
}

/** A table of the requests and connections that calls and processes cost. */
export function trafficOn(broker: Broker): Promise<string> {
  return scope((s) => measure(s, broker))
}
