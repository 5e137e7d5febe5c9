// The calls that the guide offers in place of Tascalate's must do what it says Tascalate's do.
import { readFileSync } from "node:fs"
import { sleep } from "selvedge"
import * as compat from "selvedge/compat"
import { expect, test } from "vitest"
import { job, rejection, throwing, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { CompletableFuture, Promises, RetryPolicy } = compat
const guide = readFileSync(new URL("../../../docs/migration.md", import.meta.url), "utf8")
const boom = new Error("boom")
collectWarnings()
useFakeTime()

/** Runs the code in the last cell of the row that begins with `call`, after `prefix`. */
function instead(call, variables = {}, prefix = "") {
  const row = guide.split("\n").find((line) => line.startsWith(`| ${call}`))
  const [, code] = /`([^`]+)`\s*\|$/.exec(row)
  const names = { ...compat, ...variables }
  // oxlint-disable-next-line no-implied-eval
  return new Function(...Object.keys(names), `return ${prefix}${code}`)(...Object.values(names))
}

/** When each attempt of a job that always fails begins, within `millis`. */
async function attemptsOf(policy, millis) {
  const [starts, zero] = [[], Date.now()]
  const result = Promises.retry(() => (starts.push(Date.now() - zero), throwing(boom)()), policy)
  await advance(millis)
  result.cancel(true)
  return starts
}

test("the retry policies wait and stop as Tascalate's do", async () => {
  const policy = new RetryPolicy(5, 10)
  expect([0, 1].map(instead("`DelayPolicy.exponential(2.0)`").delay)).toEqual([1000, 2000])
  expect(await attemptsOf(instead("`new RetryPolicy(n)`", { n: 1 }), 1100)).toHaveLength(1101)
  expect(await attemptsOf(instead("`new RetryPolicy()`"), 2500)).toEqual([0, 1000, 2000])
  expect(await attemptsOf(instead("`retryOnce()`", { policy }, "policy."), 50)).toEqual([0])
  expect(await attemptsOf(instead("A policy with no retry rule", { policy }, "policy"), 50)).toEqual([0])
  expect(await attemptsOf(instead("`RetryPolicy.DEFAULT.retryOn(X)`"), 0)).toHaveLength(2)
})

test("the back-off and the rules retry as Tascalate's do", async () => {
  const policy = new RetryPolicy(2, 10)
  const doubled = instead("`withBackoff(", { policy, n: 10 }, "policy.")
  expect(await attemptsOf(doubled, 100)).toEqual([0, 20, 60])
  expect(await attemptsOf(instead("`RetryPolicy.DEFAULT.retryIf(rule)`"), 0)).toHaveLength(2)
  const aborting = (rule) =>
    instead("`abortOn(X)`", { policy: policy.retryOn(Error).retryIf(rule), X: Error, rule }, "policy.")
  const [accepted, refused] = [aborting(() => true), aborting(() => false)]
  expect([await attemptsOf(accepted, 100), await attemptsOf(refused, 100)]).toEqual([[0, 10, 20], [0]])
})

test("the combinators give Tascalate's result and error", async () => {
  const quorum = Promises.atLeast(1, new CompletableFuture(), CompletableFuture.completedFuture("second"))
  expect(await instead("The result of `Promises.atLeast`", { quorum }, "quorum")).toEqual(["second"])
  const error = await rejection(
    Promises.anyStrict(new CompletableFuture(), CompletableFuture.failedFuture(boom)),
  )
  expect(instead("The error of `Promises.anyStrict`", { error })).toBe(boom)
})

test("a timeout fails a new future and cancels its source", async () => {
  const work = job()
  const source = CompletableFuture.supplyAsync(work.run)
  const timed = watch(instead("`source.orTimeout(time)`", { source, time: 50 }))
  await advance(50)
  expect([timed.error, source.state(), work.state]).toEqual([
    expect.any(compat.TimeoutException),
    "CANCELLED",
    "interrupted",
  ])
})

test("a pending future gives the fallback's value", () => {
  const future = CompletableFuture.supplyAsync(() => sleep(Infinity))
  expect(instead("`getNow(() => value)`", { future, value: "fallback" })).toBe("fallback")
  future.cancel(true)
})
