import { inspect } from "node:util"
import * as fc from "fast-check"
import {
  allSettled,
  any,
  CancelledError,
  Channel,
  retry,
  scope,
  sleep,
  spawn,
  suppressedErrors,
  timeout,
  TimeoutError,
  type Work,
} from "selvedge"
import { describe, expect, test } from "vitest"
import { advance, forever, isolateTests, settle, throwing, thrownBy } from "./support.ts"

isolateTests()

describe("a wrapper is a cancel when each error in it is one", () => {
  test("as when await using disposes with a wait", async () => {
    const task = spawn(async () => {
      await using _ = { [Symbol.asyncDispose]: () => sleep(1) }
      await forever()
    })
    await task.cancel()
    expect(task.state).toBe("cancelled")
  })

  type Shape = "cancel" | "abort" | "named by the user" | "real" | { wrapper: string; inner: Shape[] }
  const { shape } = fc.letrec<{ shape: Shape }>((self) => ({
    shape: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<Shape>("cancel", "cancel", "abort", "named by the user", "real"),
      fc.record({ wrapper: fc.constant("cause"), inner: fc.tuple(self("shape")) }),
      fc.record({ wrapper: fc.constant("suppressed"), inner: fc.tuple(self("shape"), self("shape")) }),
      fc.record({
        wrapper: fc.constant("aggregate"),
        inner: fc.array(self("shape"), { minLength: 1, maxLength: 3 }),
      }),
    ),
  }))

  function build(from: Shape, cancel: unknown): unknown {
    if (from === "cancel") return cancel
    if (typeof from === "string")
      return from === "abort" ? new DOMException("", "AbortError") : new Error(from)
    const inner = from.inner.map((each) => build(each, cancel))
    if (from.wrapper === "aggregate") return new AggregateError(inner)
    if (from.wrapper === "cause") return new Error("wrapper", { cause: inner[0] })
    return Object.assign(new Error(), { name: "SuppressedError", error: inner[0], suppressed: inner[1] })
  }

  test("at any depth, and by any of the tests", () =>
    fc.assert(
      fc.asyncProperty(shape, async (from) => {
        const task = spawn(() => forever().catch((cancel) => Promise.reject(build(from, cancel))), {
          isCancellation: (error) => (error as Error).message === "named by the user",
        })
        const outcome = task.outcome()
        task.cancel()
        expect((await outcome).status).toBe(JSON.stringify(from).includes("real") ? "failed" : "cancelled")
      }),
      { seed: 9, numRuns: 300 },
    ))

  test("a cycle of causes with no cancel in it is a failure", async () => {
    const error = new Error("loop")
    error.cause = error
    const task = spawn(() => forever().catch(throwing(error)))
    const outcome = task.outcome()
    task.cancel()
    expect((await outcome).status).toBe("failed")
  })
})

const absorbers: [string, (failing: Work<never>) => Promise<unknown>][] = [
  ["any", (failing) => any([failing, forever])],
  ["allSettled", (failing) => allSettled([failing, forever])],
  ["retry", (failing) => retry(failing, { delay: "1 hour" })],
]

describe.each(absorbers)("a failure that %s has absorbed", (_, absorb) => {
  test("rides on its CancelledError and its ancestors', fails nobody, and is not on a sibling's", async () => {
    const [left, right] = [new Error("left"), new Error("right")]
    const seen: unknown[][] = []
    const keep = (error: unknown) => (seen.push(suppressedErrors(error)), Promise.reject(error))
    const top = spawn((s) => {
      s.spawn(() => absorb(throwing(left)).catch(keep))
      s.spawn(() => scope(() => absorb(throwing(right))).catch(keep))
      s.spawn(() => forever().catch(keep))
    })
    await settle()
    await top.cancel("why")
    const error = await thrownBy(top)
    expect(await top.outcome()).toEqual({ status: "cancelled", reason: "why" })
    expect(error).toBeInstanceOf(CancelledError)
    expect(error).toMatchObject({ cause: "why", message: "The task was cancelled: why" })
    expect([seen, suppressedErrors(error)]).toEqual([
      [[], [left], [right]],
      [left, right],
    ])
  })

  test("rides on a TimeoutError", async () => {
    const refused = new Error("refused")
    const failure = thrownBy(timeout(50, () => absorb(throwing(refused))))
    await advance(50)
    expect(suppressedErrors(await failure)).toEqual([refused])
  })
})

describe("a TimeoutError", () => {
  test.each([
    [
      "timeout",
      () => timeout(5, () => scope(() => sleep("1 hour"), { name: "query" })),
      /query .* waits for sleep\(3600000\)/,
    ],
    ["the option", () => retry(forever, { timeout: 5 }), /waits for sleep\(Infinity\)/],
    ["a channel", () => new Channel().receive({ timeout: 5 }), /waiting for Channel.receive/],
  ])("of %s has the caller in its stack, and prints what was waiting", async (_, start, waiting) => {
    const failure = thrownBy(
      (async function loadInvoice() {
        await start()
      })(),
    )
    await advance(5)
    expect(await failure).toBeInstanceOf(TimeoutError)
    expect(inspect(await failure)).toMatch(/at loadInvoice/)
    expect(inspect(await failure)).toMatch(waiting)
  })
})
