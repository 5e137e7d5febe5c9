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

/** The requests and messages for each of `per` calls or seconds, and the connections that are open at the end. */
async function during(work: () => Promise<unknown>, per: number): Promise<string[]> {
  const before = { ...counted }
  await work()
  const each = (key: keyof typeof counted): string => ((counted[key] - before[key]) / per).toFixed(1)
  return [each("requests"), each("messages"), String(sockets.size)]
}

async function measure(s: Scope, broker: Broker): Promise<string> {
  const { url } = s.use(await broker.start())
  const join = async (): Promise<Cluster> => s.use(await connect(url, { lease: LEASE }))
  async function addWorker(): Promise<void> {
    const worker = await join()
    await detached(() => worker.work({ echo: (value) => value, hold: () => sleep(LEASE * 1.2) }))
  }
  const caller = await join()
  const calls = (count: number, concurrency: number): Promise<string[]> =>
    during(() => map(Array(count).keys(), (n) => caller.run("echo", n), { concurrency }), count)
  const second = (): Promise<string[]> => during(() => sleep(LEASE), LEASE / 1000)
  const rows = [[broker.title, "Requests", "Of which messages", "Connections"]]

  await addWorker()
  await addWorker()
  rows.push(["2 workers: a call on its own", ...(await calls(100, 1))])
  rows.push(["2 workers: a call, of 64 in flight", ...(await calls(1000, 64))])
  rows.push(["2 workers: an idle second", ...(await second())])
  const held = caller.run("hold")
  await sleep(LEASE / 10)
  rows.push(["2 workers: a second of a long job", ...(await second())])
  await held
  for (let n = 0; n < MORE_WORKERS; n++) await addWorker()
  rows.push([`${2 + MORE_WORKERS} workers: a call on its own`, ...(await calls(100, 1))])
  rows.push([`${2 + MORE_WORKERS} workers: an idle second`, ...(await second())])
  return markdownTable(rows)
}

/** A table of the requests and connections that calls and processes cost. */
export function trafficOn(broker: Broker): Promise<string> {
  return scope((s) => measure(s, broker))
}
