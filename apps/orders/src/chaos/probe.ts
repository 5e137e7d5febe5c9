// Loaded into the service's process by the chaos run, so that the service itself holds no test code.
import { subscribe } from "node:diagnostics_channel"
import { setTimeout as delay } from "node:timers/promises"
import pg from "pg"
import { abandonOnCancel, dump } from "selvedge"
import type { Sabotage, Vitals } from "./service.ts"

const sabotages: Record<Sabotage, () => void> = {
  rollback() {
    const wire = pg.Connection.prototype
    const send = Reflect.get(wire, "query")
    wire.query = function (text) {
      send.call(this, text === "ROLLBACK" ? "COMMIT" : text)
    }
  },
  cancel() {
    Object.assign(pg.Connection.prototype, {
      cancel(this: pg.Connection) {
        this.stream.end()
      },
    })
  },
  abort() {
    const { fetch } = globalThis
    globalThis.fetch = (url, init) => abandonOnCancel(fetch(url, { ...init, signal: null }))
  },
  memory() {
    const kept: unknown[] = []
    subscribe("http.server.request.start", (exchange) => kept.push(exchange))
  },
}

const without = process.env.CHAOS_WITHOUT as Sabotage | undefined
if (without) sabotages[without]()

process.on("message", async () => {
  // What `fetch` holds is freed by finalizers, which run between collections.
  for (let pass = 0; pass < 3; pass++) await delay(10).then(() => gc!())
  const vitals: Vitals = { heap: process.memoryUsage().heapUsed, tasks: dump().split("\n") }
  process.send!(vitals)
})
process.on("disconnect", () => process.kill(process.pid, "SIGTERM"))
process.channel!.unref()
