// The five rules of a request, stated once and run on every framework in every way of running it.
import { setTimeout as delay } from "node:timers/promises"
import { inspect } from "node:util"
import { currentScope, sleep, spawn, TimeoutError } from "selvedge"
import { beforeEach, describe, expect, test } from "vitest"
import { captureLogs, gate, probe, readerOf, turns, until } from "./support/helpers.ts"
import { STACKS } from "./support/stacks.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

const timesLogged = (text: string) => logged.filter((each) => inspect(each).includes(text)).length

const entering = (task: ReturnType<typeof probe>, rest: () => unknown) => () => (task.enter(), rest())

describe.for(STACKS)("$title", ({ start, answersByHand, isRoute, inProcess, seesWholeOnly, name }) => {
  /** A request whose client can leave. Whether the client then sees an error is its own affair. */
  const leavingClient = async (handler: () => unknown) => {
    const controller = new AbortController()
    const response = (await start(handler))(controller.signal)
    response.catch(() => {})
    return { response, leave: () => controller.abort() }
  }

  describe("the task covers the handler", () => {
    test("a handler that ignores its cancel keeps its resources until it ends", async () => {
      const task = probe()
      const resume = gate()
      const { leave } = await leavingClient(async () => {
        task.enter()
        await resume.opened
        task.log.push("second insert")
        return {}
      })
      await task.started
      leave()
      await task.cancelled
      await turns()
      expect(task.log).toEqual([])
      resume.open()
      await task.outcome
      expect(task.log).toEqual(["second insert", "cleanup cancelled"])
      await turns()
      expect(logged.map(String)).toEqual([])
    })

    test("requests at the same time have a task each", async () => {
      const scopes = new Set()
      const request = await start(async () => {
        scopes.add(currentScope())
        await until(() => expect(scopes.size).toBe(3))
        return {}
      })
      const responses = await Promise.all([request(), request(), request()])
      expect(responses.map(({ status }) => status)).toEqual([200, 200, 200])
    })
  })

  describe("a throw fails the task", () => {
    test("the cleanup and the framework both get the error, once", async () => {
      const task = probe()
      const error = new Error("no such order")
      const request = await start(async () => {
        task.enter()
        throw error
      })
      expect((await request()).status).toBe(500)
      expect(task.log).toEqual(["cleanup failed"])
      expect(await task.outcome).toMatchObject({ error })
      await turns()
      expect([logged.length, timesLogged("no such order")]).toEqual([1, 1])
    })

    test("the client sees the error's text only where the docs say so", async () => {
      const request = await start(() => Promise.reject(new Error("a secret")))
      const shown = (await (await request()).text()).includes("a secret")
      expect(shown).toBe(/^(Fastify \d|tRPC)$/.test(name))
    })

    test("a child's failure is the answer, and not the cancel that the handler saw", async () => {
      const request = await start(async () => {
        spawn(() => Promise.reject(new Error("the child broke")))
        await sleep("1 hour")
      })
      expect((await request()).status).toBe(500)
      await turns()
      expect([logged.length, timesLogged("the child broke")]).toEqual([1, 1])
    })

    test.skipIf(isRoute).for([
      ["a throw", () => Promise.reject(new Error("no such order")), 500],
      ["the deadline", () => sleep("1 hour"), 504],
    ] as const)("a rollback that fails after %s is logged by itself", async ([, rest, status]) => {
      const handler = () => (
        currentScope().defer(() => Promise.reject(new Error("the rollback broke"))),
        rest()
      )
      const request = await start(handler, { timeout: status === 504 ? 10 : undefined })
      expect((await request()).status).toBe(status)
      await turns()
      expect(logged.filter((each) => String(each).includes("the rollback broke"))).toHaveLength(1)
    })

    test.skipIf(inProcess)("a failure after the client has left is still logged", async () => {
      const task = probe()
      const { leave } = await leavingClient(async () => {
        currentScope().defer(() => Promise.reject(new Error("the rollback broke")))
        task.enter()
        await sleep("1 hour")
      })
      await task.started
      leave()
      await until(() => expect(timesLogged("the rollback broke")).toBe(1))
    })
  })

  describe("cleanups and the answer", () => {
    test.skipIf(answersByHand)("a buffered answer waits for the cleanups", async () => {
      const committing = gate()
      const committed = gate()
      let answered = false
      const request = await start(async () => {
        currentScope().defer(() => (committing.open(), committed.opened))
        return { id: 7 }
      })
      const response = request().finally(() => (answered = true))
      await committing.opened
      await turns()
      expect(answered).toBe(false)
      committed.open()
      expect(await (await response).json()).toEqual({ id: 7 })
      expect(logged.map(String)).toEqual([])
    })

    test.skipIf(answersByHand)("a commit that fails answers 500", async () => {
      const request = await start(async () => {
        currentScope().defer(() => Promise.reject(new Error("the commit broke")))
        return { id: "order-7" }
      })
      const response = await request()
      expect(response.status).toBe(500)
      expect(await response.text()).not.toContain("order-7")
      await until(() => expect(timesLogged("the commit broke")).toBe(1))
    })

    test.skipIf(seesWholeOnly)("a stream holds the cleanups until it ends", async () => {
      const task = probe()
      const resume = gate()
      const request = await start(
        entering(task, async function* () {
          yield "first "
          await resume.opened
          yield "last"
        }),
      )
      const body = readerOf(await request())
      await body.upTo("first")
      await turns()
      expect(task.log).toEqual([])
      resume.open()
      expect(await body.all()).toBe("first last")
      expect(await task.status).toBe("succeeded")
      expect(logged.map(String)).toEqual([])
    })

    test.skipIf(seesWholeOnly)("a stream that fails is cut, and fails the task", async () => {
      const task = probe()
      const resume = gate()
      const request = await start(
        entering(task, async function* () {
          yield "first"
          await resume.opened
          throw new Error("the cursor broke")
        }),
      )
      const body = readerOf(await request())
      await body.upTo("first")
      resume.open()
      await expect(body.all()).rejects.toThrow()
      expect(await task.status).toBe("failed")
      if (!inProcess) await until(() => expect(timesLogged("the cursor broke")).toBeGreaterThan(0))
    })

    test.skipIf(isRoute || seesWholeOnly)("a stream whose commit fails does not pass for whole", async () => {
      const resume = gate()
      const request = await start(async function* () {
        currentScope().defer(() => Promise.reject(new Error("the commit broke")))
        yield "first"
        await resume.opened
      })
      const body = readerOf(await request())
      await body.upTo("first")
      resume.open()
      await expect(body.all()).rejects.toThrow()
      if (!inProcess) await until(() => expect(timesLogged("the commit broke")).toBe(1))
    })
  })

  describe("a client that leaves cancels the task", () => {
    test.for([
      ["a wait of the library's", () => sleep("1 hour")],
      ["a wait of Node's", () => delay(3_600_000, null, { signal: currentScope().signal })],
    ] as const)("in %s, with nothing logged", async ([, wait]) => {
      const task = probe()
      const { leave } = await leavingClient(async () => {
        task.enter()
        await wait()
      })
      await task.started
      leave()
      expect(await task.status).toBe("cancelled")
      await turns()
      expect(logged.map(String)).toEqual([])
    })

    test.skipIf(isRoute || seesWholeOnly)(
      "in a stream, whose code ends before the cleanups, with nothing logged",
      async () => {
        const task = probe()
        const asleep = gate()
        const { response, leave } = await leavingClient(async function* () {
          task.enter()
          try {
            // More than any buffer holds, so that later pulls come from the socket.
            for (let chunk = 0; chunk < 8; chunk++) yield "x".repeat(40_000)
            asleep.open()
            await sleep("1 hour")
          } finally {
            await turns()
            task.log.push("cursor closed")
          }
        })
        readerOf(await response)
          .all()
          .catch(() => {})
        await asleep.opened
        leave()
        await task.outcome
        expect(task.log).toEqual(["cursor closed", "cleanup cancelled"])
        await turns()
        // Nest awaits Fastify's reply, which an aborted `inject` rejects with an error of its own.
        const fromInject =
          inProcess && name === "Nest on Fastify" ? [expect.stringContaining("AbortError")] : []
        expect(logged.map(String)).toEqual(fromInject)
      },
    )
  })

  describe("timeout", () => {
    test("stops the task and answers 504", async () => {
      const task = probe()
      const request = await start(() => (task.enter(), sleep("1 hour")), { timeout: 10 })
      expect((await request()).status).toBe(504)
      expect(await task.outcome).toMatchObject({ status: "failed", error: expect.any(TimeoutError) })
      await turns()
      expect(logged.length).toBe(name.startsWith("Nest") ? 0 : 1)
    })

    test("answers for a handler that ignores it, and still waits to clean up", async () => {
      const task = probe()
      const resume = gate<object>()
      const request = await start(() => (task.enter(), resume.opened), { timeout: 10 })
      expect((await request()).status).toBe(504)
      expect(task.log).toEqual([])
      resume.open({})
      expect(await task.status).toBe("failed")
    })

    test("does not hide an error that comes after it", async () => {
      const resume = gate()
      const fail = () => Promise.reject(new Error("a late error"))
      const request = await start(() => resume.opened.then(fail), { timeout: 10 })
      expect((await request()).status).toBe(504)
      resume.open()
      await until(() => expect(timesLogged("a late error")).toBeGreaterThan(0))
    })

    test("cuts a stream that has begun", async () => {
      const task = probe()
      const handler = entering(task, async function* () {
        yield "first"
        await task.cancelled
      })
      const request = await start(handler, { timeout: 60 })
      // On a busy machine the deadline can pass before the first byte.
      const whole = request().then((response) =>
        response.status === 504 ? Promise.reject() : response.text(),
      )
      await expect(whole).rejects.not.toBeNull()
      expect(await task.status).toBe("failed")
    })
  })
})
