import * as fc from "fast-check"
import { bind, spawn } from "selvedge"
import { CompletableFuture, Executors, PromiseOrigin } from "selvedge/compat"
import { expect, test } from "vitest"
import { job, microtasks, turn, watch } from "./support/gates.ts"
import { collectWarnings } from "./support/process.ts"

collectWarnings()

const ONE_INPUT = ["thenApply", "handle", "exceptionally", "whenComplete", "whenComplete", "thenCompose"]
const TWO_INPUTS = ["thenCombine", "applyToEither", "allOf", "anyOf"]
const EVENTS = [
  "finish",
  "finish",
  "finish",
  "fail",
  "cancel",
  "cancelTree",
  "complete",
  "cancelScope",
  "shutdownNow",
]

const step = fc.record({
  op: fc.constantFrom("supply", "supply", "supply", ...ONE_INPUT, ...ONE_INPUT, ...TWO_INPUTS, ...EVENTS),
  a: fc.nat(50),
  b: fc.nat(50),
  scope: fc.nat(2),
  on: fc.constantFrom("caller", "default", "pool"),
  body: fc.constantFrom("sync", "gated", "gated", "stubborn", "nested", "cancels"),
  origin: fc.constantFrom(...Object.values(PromiseOrigin)),
  flag: fc.boolean(),
  pause: fc.constantFrom(0, 0, 1, 3, "turn"),
})

/** Three scopes, each inside the one before, that stay open until `release`. */
function nestedScopes(problems) {
  const scopes = []
  const open = () => {
    const entry: any = { body: job(), futures: [], running: 0 }
    scopes.push(entry)
    entry.task = spawn((s) => {
      s.defer(() => {
        if (entry.running > 0) problems.push("a function outlived its scope")
        if (entry.futures.some((future) => !future.isDone())) problems.push("a future outlived its scope")
        entry.closed = true
      })
      entry.run = bind((action: () => unknown) => action())
      if (scopes.length < 3) open()
      return entry.body.run()
    })
  }
  open()
  return scopes
}

async function play(steps) {
  const [problems, futures, work, calls] = [[], [], [], []]
  const firstResults = new Map()
  const pool = Executors.newFixedThreadPool(2)
  const scopes = nestedScopes(problems)
  const pick = (list, index) => list[index % list.length]
  let ending = false

  function functionFor(home, { op, body, b, flag }, call) {
    const gated = async () => {
      const each = job({ stubborn: body === "stubborn" })
      work.push(each)
      if (ending) each.finish()
      home.running++
      try {
        return await each.run()
      } finally {
        home.running--
      }
    }
    return () => {
      if (home.closed) problems.push("a function started after its scope had closed")
      if (call.future?.isDone() && op !== "whenComplete")
        problems.push("a function started after its future was done")
      if (++call.count > 1) problems.push("a function ran twice")
      if (body === "nested") return CompletableFuture.supplyAsync(gated)
      if (body === "cancels") pick(futures, b)?.cancel(flag)
      else if (body !== "sync") return gated()
      return op === "thenCompose" ? CompletableFuture.completedFuture(1) : 1
    }
  }

  function create(home, each) {
    const { op, on, origin } = each
    const [a, b] = [pick(futures, each.a), pick(futures, each.b)]
    const call = { op, count: 0, future: undefined }
    const fn = functionFor(home, each, call)
    const executor = on === "pool" && !pool.isShutdown() ? [pool] : []
    if (op === "supply" || a === undefined) call.future = CompletableFuture.supplyAsync(fn, ...executor)
    else if (op === "allOf" || op === "anyOf") call.future = CompletableFuture[op](a, b)
    else {
      const args = [...(TWO_INPUTS.includes(op) ? [b] : []), fn, ...(on === "caller" ? [] : executor)]
      call.future = a.dependent(origin)[on === "caller" ? op : `${op}Async`](...args)
    }
    calls.push(call)
    home.futures.push(call.future)
    futures.push(call.future)
  }

  function fire({ op, a, flag, scope }) {
    const future = pick(futures, a)
    if (op === "finish") pick(work, a)?.finish(1)
    else if (op === "fail") pick(work, a)?.fail(new Error("failed"))
    else if (op === "cancelScope") {
      scopes[scope].task.cancel()
      const owned = scopes.slice(scope).flatMap((each) => each.futures)
      if (owned.some((each) => !each.isDone())) problems.push("a scope's cancel missed a future")
    } else if (op === "shutdownNow") pool.shutdownNow()
    else if (future !== undefined) {
      const wasDone = future.isDone()
      const answer = future[op](flag)
      if (!future.isDone()) problems.push(`${op} left its future pending`)
      if (!wasDone && !answer) problems.push(`${op} of a pending future said false`)
      if (op === "cancelTree" && future.cancelTree(flag)) problems.push("cancelTree missed a stage")
    }
  }

  function checkResults() {
    for (const future of futures) {
      if (future.isDone() && !firstResults.has(future)) firstResults.set(future, future.state())
      if (future.state() !== (firstResults.get(future) ?? "RUNNING")) problems.push("a result changed")
    }
  }

  for (const each of steps) {
    const home = scopes[each.scope]
    if (EVENTS.includes(each.op)) fire(each)
    else if (!home.closed) home.run(() => create(home, each))
    checkResults()
    if (each.pause !== 0) await (each.pause === "turn" ? turn() : microtasks(each.pause))
  }

  ending = true
  for (const each of [...work, ...scopes.map(({ body }) => body)]) each.finish()
  const ends = [scopes[0].task.outcome(), ...futures.map((future) => future.terminated())].map(watch)
  await turn()
  checkResults()
  pool.shutdown()
  expect(problems).toEqual([])
  expect(ends.filter(({ status }) => status !== "fulfilled")).toEqual([])
  expect(ends[0].value.status).not.toBe("failed")
  expect(pool.isTerminated()).toBe(true)
  expect(futures.filter((future) => future.getNumberOfDependents() > 0)).toEqual([])
}

test("random graphs, cancelled in every direction, all settle once and never outlive their scopes", () =>
  fc.assert(fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 40, size: "max" }), play), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 1000),
  }))
