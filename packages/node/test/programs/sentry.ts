import * as Sentry from "@sentry/node"
import { scope, sleep, yieldNow } from "selvedge"
import { main } from "selvedge/node"

/** Prints each error in place of sending it, and only once it is flushed. */
function printingTransport() {
  const queued: string[] = []
  return {
    async send([, items]: [unknown, [unknown, unknown][]]) {
      for (const [, item] of items) {
        for (const { type } of (item as Sentry.Event).exception?.values ?? []) queued.push(`sent ${type}`)
      }
      return {}
    },
    async flush() {
      for (const line of queued.splice(0)) console.log(line)
      return true
    },
  }
}

Sentry.init({
  dsn: "http://key@127.0.0.1/1",
  transport: printingTransport,
  spotlight: false,
  ignoreErrors: [/^CancelledError/],
})

const programs: Record<string, () => unknown> = {
  throws() {
    setImmediate(() => {
      throw new RangeError("a callback broke")
    })
    // It ends only if `main` has left the crash to Sentry.
    return sleep("5 seconds")
  },
  async rejects() {
    await scope(() => void (async () => await sleep(Infinity))())
    void Promise.reject(new RangeError("a promise broke"))
    await yieldNow()
  },
}

await main((s) => {
  s.defer(() => Sentry.close(2000))
  s.defer(async ({ status }) => {
    await yieldNow()
    console.log(`cleanup: ${status}`)
  })
  return programs[process.argv[2]!]!()
})
