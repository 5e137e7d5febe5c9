import { describe, expect, test } from "vitest"
import { runProgram } from "./support.ts"

const run = (body: string) =>
  runProgram(
    `import { abandonOnCancel, mapStream, scope, sleep, spawn, timeout, yieldNow } from "selvedge"\n${body}`,
  )

describe("in a real process", () => {
  test("an unobserved failure at the root is an unhandled rejection, printed with its later errors", async () => {
    const { code, stderr } = await run(`
      spawn((s) => {
        s.defer(() => Promise.reject(new Error("la" + "ter")))
        throw new Error("fir" + "st")
      })`)
    expect(code).toBe(1)
    expect(stderr).toMatch(/Error: first.*Error: later/s)
  })

  test("only the failures that nobody looked at are reported", async () => {
    const result = await run(`
      process.on("unhandledRejection", (error) => console.log(error))
      await spawn(() => { throw "awaited" }).catch(() => {})
      await spawn(() => sleep(1).then(() => { throw "outcome" })).outcome()
      await spawn(async () => { try { await sleep(Infinity) } finally { throw "only cancelled" } }).cancel()
      spawn(() => { throw "isolated" }, { isolated: true })`)
    expect(result).toEqual({ code: 0, stdout: "only cancelled\nisolated\n", stderr: "" })
  })

  test("a mapStream's failure waits for a busy loop outside any task, and warns if the reader never returns", async () => {
    const { code, stdout, stderr } = await run(`
      const failing = (error) => mapStream([1, 2], (item) => item === 1 || yieldNow().then(() => { throw error }))
      try {
        for await (const _ of failing("caught")) for (let turn = 0; turn < 3; turn++) await yieldNow()
      } catch (error) {
        console.log(error)
      }
      await failing("dropped")[Symbol.asyncIterator]().next()`)
    expect([code, stdout]).toEqual([0, "caught\n"])
    expect(stderr.match(/SELVEDGE_.*/g)).toEqual([expect.stringMatching(/UNOBSERVED_FAILURE.*dropped/)])
  })

  test("a failure of what a late callback starts is reported as at the root", async () => {
    const result = await run(`
      const reported = new Promise((resolve) => process.on("unhandledRejection", resolve))
      const value = await scope(async () => {
        await scope(() => void setTimeout(() => spawn(() => { throw "late" })))
        return await reported
      })
      console.log(value)`)
    expect(result).toEqual({ code: 0, stdout: "late\n", stderr: "" })
  })

  test("yieldNow lets a deadline reach an endless loop", async () => {
    const result = await run(`
      await timeout(5, async () => { for (;;) await yieldNow() }).catch((error) => console.log(error.name))`)
    expect(result).toEqual({ code: 0, stdout: "TimeoutError\n", stderr: "" })
  })

  test("cancellations, abandoned rejections and long deadlines leave a quiet exit", async () => {
    const result = await run(`
      let reject
      await spawn(() => abandonOnCancel(new Promise((_, fail) => (reject = fail)))).cancel()
      reject(new Error("abandoned"))
      spawn(() => sleep("12 hours")).cancel()
      await timeout("12 hours", async () => 1)
      await timeout("12 hours", () => Promise.reject("no")).catch(() => {})
      spawn(() => timeout("12 hours", () => sleep(Infinity))).cancel()`)
    expect(result).toEqual({ code: 0, stdout: "", stderr: "" })
  })
})

test.each(["selvedge", "selvedge/compat", "selvedge/testing", "selvedge/node"])(
  "importing %s starts no timer and patches no global",
  async (entry) => {
    const result = await runProgram(`
      import assert from "node:assert"
      import { createHook } from "node:async_hooks"
      import timers from "node:timers"
      import promises from "node:timers/promises"

      // Node replaces some getters when they are first read, so each value is read before it is recorded.
      const owners = { globalThis, timers, promises, Promise, then: Promise.prototype, Error, Date, Math, Symbol,
        AbortSignal, performance, object: Object.prototype, array: Array.prototype }
      const snapshot = () => new Map([
        ...Object.entries(owners).flatMap(([name, owner]) =>
          Reflect.ownKeys(owner).map((key) => [name + "." + String(key), owner[key]])),
        ["listeners", process.eventNames().map((name) => [String(name), process.listenerCount(name)]).join()],
      ])
      snapshot()
      const before = snapshot()
      const started = []
      createHook({
        init(_, type) {
          // The loader has timers of its own.
          if (/Timeout|Immediate/.test(type) && /packages|effect/.test(new Error().stack)) started.push(type)
        },
      }).enable()
      await import("${entry}")
      const changed = [...snapshot()].filter(([key, value]) => !before.has(key) || !Object.is(before.get(key), value))
      assert.deepEqual({ started, changed }, { started: [], changed: [] })`)
    expect(result).toMatchObject({ code: 0 })
  },
)
