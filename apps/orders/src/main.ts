import { detached, openScope } from "selvedge"
import { localBroker } from "selvedge/cluster"
import { main, serve } from "selvedge/node"
import { ordersApp } from "./app.ts"
import { openPool } from "./database.ts"
import { startPartners } from "./local/partners.ts"
import { migrate } from "./schema.ts"
import { startTracing } from "./tracing.ts"

const { env } = process

function millis(name: string, fallback: number): number {
  const value = Number(env[name] || fallback)
  if (Number.isInteger(value) && value > 0) return value
  throw new RangeError(
    `${name} must be a whole number of milliseconds, but it is ${JSON.stringify(env[name])}.`,
  )
}

await main(async (s) => {
  const deadline = millis("DEADLINE_MS", 2000)
  const drain = millis("DRAIN_MS", 5000)

  s.defer(startTracing(env.TRACES))

  // Detached, so that a signal does not stop the stand-ins under the requests that are draining.
  const local = s.use(detached(() => openScope({ name: "stand-ins" })))
  local.signal.addEventListener("abort", () => s.cancel("a stand-in stopped"))
  const url = env.DATABASE_URL || local.use(await localBroker()).url
  const standIns = env.PRICING_URL && env.PAYMENT_URL ? undefined : await local.run(() => startPartners())
  const partners = {
    pricing: env.PRICING_URL || standIns!.pricing,
    payment: env.PAYMENT_URL || standIns!.payment,
  }

  const pool = s.use(openPool(url))
  await migrate(pool)
  const server = await serve(ordersApp(pool, partners, deadline).callback(), {
    port: env.PORT || 8080,
    host: env.HOST || "127.0.0.1",
    drain,
    limit: 1000,
  })
  console.log(`Listening on ${server.url}`)
})
