import { AsyncLocalStorage } from "node:async_hooks"
import { Context, Effect } from "effect"
import { all, scope, shared, spawn, toEffect } from "selvedge"
import { expect, test } from "vitest"
import { forever, gate, isolateTests, log, note, settle, throwing, thrownBy, watch } from "./support.ts"

isolateTests()

test("overlapping calls with one key share a run, and a later call starts afresh", async () => {
  const load = shared(async (key: string) => (await settle(), `${key} ${log.push(key)}`))
  expect(await Promise.all([load("a"), load("b"), load("a")])).toEqual(["a 1", "b 2", "a 1"])
  expect(await load("a")).toBe("a 3")
})

test("every caller gets a failure, after the run's cleanup, and it is not cached", async () => {
  const load = shared((_, s) => (s.defer(() => settle().then(note("cleaned"))), Promise.reject("down")))
  expect([await Promise.all([thrownBy(load()), thrownBy(load())]), log]).toEqual([
    ["down", "down"],
    ["cleaned"],
  ])
  await thrownBy(load())
  expect(log).toHaveLength(2)
})

test("a cancelled caller leaves at once, and the run goes on for the others", async () => {
  const answer = gate<string>()
  const load = shared((_, { signal }) => answer.promise.finally(() => log.push(signal.aborted)))
  const [first, second] = [spawn(() => load()), spawn(() => load())]
  await first.cancel()
  answer.open("value")
  expect([await second, log]).toEqual(["value", [false]])
})

test("the last to leave cancels the run and waits, and a call during that cleanup starts afresh", async () => {
  const cleanup = gate()
  let runs = 0
  const load = shared((): unknown => (++runs === 1 ? forever().finally(() => cleanup.promise) : "fresh"))
  const callers = spawn(() => all([() => load(), () => load()]).finally(note("left")))
  const cancelled = watch(callers.cancel())
  expect(await load()).toBe("fresh")
  await settle()
  expect([cancelled.state, log]).toEqual(["pending", []])
  cleanup.open()
  expect((await callers.outcome()).status).toBe("cancelled")
})

test("a failure of the cancelled run goes to the caller that left last", async () => {
  const load = shared(() => forever().catch(throwing("rollback failed")))
  const caller = spawn(() => load())
  const outcome = caller.outcome()
  caller.cancel()
  expect(await outcome).toMatchObject({ status: "failed", error: "rollback failed" })
})

test("a cancelled task starts no run", async () => {
  const load = shared(note("started"))
  await spawn(() => forever().finally(() => load())).cancel()
  expect(log).toEqual([])
})

test("the run has the stores and services of where it was made, not its first caller's", async () => {
  class User extends Context.Service<User, string>()("User") {}
  const store = new AsyncLocalStorage<string>()
  const within = <A>(name: string, work: () => A | Promise<A>) =>
    store.run(name, () => Effect.runPromise(Effect.provideService(toEffect(work), User, name)))
  const load = await within("app", () =>
    shared(async () => [store.getStore(), await scope(Effect.service(User))]),
  )
  expect(await within("request", () => load())).toEqual(["app", "app"])
})

test("a run that calls itself, and work that is no function, are errors", async () => {
  const load: () => Promise<unknown> = shared(() => load())
  await expect(load()).rejects.toThrow(/would wait for itself/)
  expect(() => shared(Promise.resolve() as never)).toThrow(/work must be a function/)
})
