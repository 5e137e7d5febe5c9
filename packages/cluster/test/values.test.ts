import { CancelledError, type Scope, scope, sleep, suppressedErrors, TimeoutError } from "selvedge"
import { expect, test } from "vitest"
import { onEachBroker, rejection } from "./support/brokers.ts"

const MIB = 1024 * 1024
const echo = (input: unknown) => input

onEachBroker((siteFor) => {
  test("16 MiB crosses both ways", async (context) => {
    const site = siteFor(context)
    await site.worker({ echo })
    const large = Buffer.alloc(16 * MIB, "0123456")
    expect(large.equals((await (await site.connect()).run("echo", large)) as Buffer)).toBe(true)
  })

  test("a value that is nested too deeply says so, on whichever side it overflows", async (context) => {
    const site = siteFor(context)
    await site.worker({ take: () => {} })
    const cluster = await site.connect()
    let list = {}
    let failure: any
    while (failure === undefined) {
      for (let added = 0; added < 250; added++) list = { list }
      failure = await cluster.run("take", list).catch((error: Error) => error)
    }
    expect(failure.message).toMatch(/nested too deeply|call stack size exceeded/)
  })

  test("an error keeps its name, message, stack, fields, cause and suppressed errors", async (context) => {
    const site = siteFor(context)
    const thrown = Object.assign(new RangeError("first", { cause: new TypeError("why") }), {
      name: "Odd",
      code: 7,
    })
    let runs = 0
    await site.worker({
      fail(_: unknown, s: Scope) {
        runs++
        s.defer(() => Promise.reject(new Error("second")))
        throw thrown
      },
      text: () => Promise.reject("just text"),
      late: () => scope(() => sleep("1 hour"), { timeout: 0 }),
      quit: (_: unknown, s: Scope) => void s.cancel(),
    })
    const cluster = await site.connect()
    const error = await rejection(cluster.run("fail", null, { attempts: 3 }))
    expect(error).toBeInstanceOf(RangeError)
    expect(error).toMatchObject({ name: "Odd", message: "first", code: 7, stack: thrown.stack })
    expect([error.cause, suppressedErrors(error), runs]).toEqual([
      new TypeError("why"),
      [new Error("second")],
      1,
    ])
    expect(await rejection(cluster.run("text"))).toBe("just text")
    expect(await rejection(cluster.run("late"))).toBeInstanceOf(TimeoutError)
    expect(await rejection(cluster.run("quit"))).toBeInstanceOf(CancelledError)
  })

  test("an error inside an input or a result keeps as much as a thrown one", async (context) => {
    const site = siteFor(context)
    await site.worker({ echo })
    const odd = await rejection(
      scope((s) => {
        s.defer(() => Promise.reject(new Error("second")))
        throw Object.assign(new RangeError("first"), { name: "Odd", code: 7, response: new Response() })
      }),
    )
    const errors = [odd, new DOMException("stop", "AbortError"), new TimeoutError("late")]
    const result: any = await (await site.connect()).run("echo", { errors, byError: new Map([[odd, 1]]) })
    const [first, aborted, late] = result.errors
    expect(first).toBeInstanceOf(RangeError)
    expect(first).toMatchObject({ name: "Odd", message: "first", code: 7, stack: odd.stack })
    expect([suppressedErrors(first), result.byError.get(first)]).toEqual([[new Error("second")], 1])
    expect(aborted).toMatchObject({ name: "AbortError", message: "stop" })
    expect([aborted, late]).toEqual([expect.any(Error), expect.any(TimeoutError)])
  })

  test("what cannot be sent or found fails that call, and the next one works", async (context) => {
    const site = siteFor(context)
    await site.worker({ echo, closure: () => echo, huge: () => Buffer.alloc(32 * MIB) })
    const cluster = await site.connect()
    for (const [name, input, message] of [
      ["echo", { echo }, 'the input of the job "echo" cannot be sent'],
      ["echo", [new Map([[1, new Blob(["a"])]])], "A Blob could not be cloned"],
      ["echo", { url: new URL("http://a") }, "A URL could not be cloned"],
      ["echo", Buffer.alloc(32 * MIB), "the limit is 33554432"],
      ["closure", 1, 'The result of the job "closure" cannot be sent'],
      ["huge", 1, 'The result of the job "huge" is too large'],
      ["ecco", 1, 'the job "ecco": no worker has a job of that name. The worker that was asked has "echo"'],
      ["constructor", 1, "no worker has a job of that name"],
      ["__proto__", 1, "no worker has a job of that name"],
      [echo, 1, "A function cannot be sent"],
    ] as const) {
      expect((await rejection(cluster.run(name as string, input))).message).toContain(message)
      expect(await cluster.run("echo", 1)).toBe(1)
    }
  })
})
