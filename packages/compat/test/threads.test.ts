import { AsyncLocalStorage } from "node:async_hooks"
import * as Effect from "effect/Effect"
import { dump, scope, sleep, spawn } from "selvedge"
import {
  CompletableFuture,
  Executors,
  FutureTask,
  IllegalArgumentException,
  IllegalThreadStateException,
  InterruptedException,
  Thread,
  TimeUnit,
} from "selvedge/compat"
import { expect, test, vi } from "vitest"
import { gate, job, rejection, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const boom = new Error("boom")
const warnings = collectWarnings()
useFakeTime()

function started(...args: ConstructorParameters<typeof Thread>) {
  const thread = new Thread(...args)
  thread.start()
  return thread
}

test("a thread is alive from its start to the end of its cleanup", async () => {
  const cleanup = gate()
  const thread = new Thread((s) => s.defer(() => cleanup.promise))
  expect([thread.isAlive(), await thread.join()]).toEqual([false, undefined])
  thread.start()
  const joined = watch(thread.join())
  await turn()
  expect([thread.isAlive(), joined.status]).toEqual([true, "pending"])
  cleanup.open()
  await turn()
  expect([thread.isAlive(), joined.status]).toEqual([false, "fulfilled"])
  expect(() => thread.start()).toThrow(IllegalThreadStateException)
  expect(() => thread.setDaemon(true)).toThrow(IllegalArgumentException)
})

test("a thread runs a function, an object or an Effect, with its starter's stores", async () => {
  const [user, seen] = [new AsyncLocalStorage(), []]
  const note = () => void seen.push(user.getStore())
  await scope(() =>
    user.run("ann", () => [note, { run: note }, Effect.sync(note)].forEach((each) => started(each))),
  )
  expect(seen).toEqual(["ann", "ann", "ann"])
})

test("a starter waits for its thread, cancels it, and interrupts a daemon at its end", async () => {
  const [work, background] = [job(), job()]
  const starter = spawn(() => {
    const daemon = new Thread(background.run)
    daemon.setDaemon(true)
    daemon.start()
    started(work.run, "worker")
  })
  await turn()
  expect([starter.state, dump()]).toEqual(["running", expect.stringContaining("worker")])
  work.finish()
  await starter
  expect(background.state).toBe("interrupted")

  const other = job()
  const cancelled = spawn(() => void started(other.run))
  await turn()
  await cancelled.cancel()
  expect(other.state).toBe("interrupted")
})

test("a thread's failure spares its starter, and is a warning unless a handler takes it", async () => {
  const handled = []
  const handlers = [
    (_, error) => handled.push(error),
    { uncaughtException: (_, error) => handled.push(error) },
  ]
  await scope(async () => {
    const thread = started(throwing(boom), "doomed")
    await thread.join()
    expect(thread.isInterrupted()).toBe(false)
    for (const handler of handlers) started(throwing(boom)).setUncaughtExceptionHandler(handler)
  })
  expect(handled).toEqual([boom, boom])
  expect(warnings("UNOBSERVED_FAILURE")).toMatchObject([
    { cause: boom, message: expect.stringContaining("doomed") },
  ])
})

test("an interrupt lasts, and is no failure", async () => {
  const seen = []
  const thread = started(async () => {
    seen.push(
      Thread.interrupted(),
      await rejection(Thread.sleep(1000)),
      Thread.interrupted(),
      Thread.interrupted(),
    )
    await Thread.yield()
    seen.push("not reached")
  })
  await turn()
  thread.interrupt()
  await thread.join()
  expect(seen).toEqual([false, expect.any(InterruptedException), true, true])
  expect([thread.isInterrupted(), warnings("UNOBSERVED_FAILURE")]).toEqual([true, []])
})

test.for(["before start", "after start", "by a cancelled starter"])(
  "an interrupt %s skips the body and leaves no future pending",
  async (when) => {
    const body = vi.fn()
    const task = new FutureTask(body)
    const thread = new Thread(task)
    if (when === "before start") thread.interrupt()
    if (when === "by a cancelled starter") spawn((s) => (s.cancel(), thread.start()))
    else thread.start()
    if (when === "after start") thread.interrupt()
    await thread.join()
    expect([body.mock.calls, task.state()]).toEqual([[], "CANCELLED"])
  },
)

test("cancelling a FutureTask shows as an interrupt of the thread that runs it", async () => {
  const task = new FutureTask(async () => {
    while (!Thread.currentThread().isInterrupted()) await turn()
  })
  const thread = started(task)
  await turn()
  task.cancel(true)
  await thread.join()
  expect(thread.isInterrupted()).toBe(true)
})

test("a FutureTask that fails does not show as an interrupt", async () => {
  const task = new FutureTask(async () => (Thread.currentThread(), Promise.reject(boom)))
  const thread = started(task)
  await thread.join()
  expect([task.exceptionNow(), thread.isInterrupted()]).toEqual([boom, false])
})

test("an executor that starts a thread for each job lets an interrupt reach the stage", async () => {
  const [work, threads] = [job(), []]
  const future = CompletableFuture.supplyAsync(work.run, { execute: (r) => threads.push(started(r)) })
  await turn()
  threads[0].interrupt()
  await threads[0].join()
  expect([work.state, future.state()]).toEqual(["interrupted", "CANCELLED"])
})

test("a pool's job that interrupts its own thread does not interrupt the thread that submitted it", async () => {
  const pool = Executors.newFixedThreadPool(1)
  let future
  const submitter = started(() => void (future = pool.submit(() => Thread.currentThread().interrupt())))
  await submitter.join()
  expect([future.state(), submitter.isInterrupted(), await pool.submit(() => "next")]).toEqual([
    "CANCELLED",
    false,
    "next",
  ])
})

test("any task has one thread, through which others can interrupt and join it", async () => {
  let thread
  const task = spawn(
    () => ((thread = Thread.currentThread()), expect(Thread.currentThread()).toBe(thread), sleep(Infinity)),
    {
      name: "plain",
    },
  )
  thread.interrupt()
  await thread.join()
  expect([thread.getName(), task.state]).toEqual(["plain", "cancelled"])
})

test("interrupting code outside every task is a warning", () => {
  Thread.currentThread().interrupt()
  expect([Thread.currentThread().getName(), Thread.interrupted()]).toEqual(["main", false])
  expect(warnings("NOT_INTERRUPTIBLE")).toHaveLength(1)
})

test("a timed join gives up, zero means no limit, and a cancelled joiner leaves the thread alone", async () => {
  const work = job()
  const thread = started(work.run)
  const joins = [
    thread.join(50),
    thread.join("50 millis"),
    TimeUnit.SECONDS.timedJoin(thread, 0),
    thread.join(0),
  ].map(watch)
  await spawn(() => thread.join()).cancel()
  await advance(50)
  expect(joins.map(({ status, value }) => value ?? status)).toEqual([
    "fulfilled",
    false,
    "fulfilled",
    "pending",
  ])
  expect(work.state).toBe("running")
  work.finish()
  expect(await thread.join("1 second")).toBe(true)
})

test("bad input to a thread names the argument", async () => {
  expect(() => new Thread(Promise.resolve() as never)).toThrow(/target must be a function/)
  expect(() => new Thread(String, 5 as never)).toThrow(/name must be a string/)
  expect(() => new Thread().setUncaughtExceptionHandler({} as never)).toThrow(/uncaughtException/)
  await expect(Thread.sleep(-1)).rejects.toThrow(/millis must not be negative/)
  await expect(new Thread().join(NaN)).rejects.toThrow(IllegalArgumentException)
})

test("join and sleep take nanoseconds after the milliseconds, and no unit", async () => {
  const thread = started(job().run)
  const joined = watch(thread.join(0, 500))
  await advance(1)
  expect([joined.status, thread.isAlive()]).toEqual(["fulfilled", true])
  await expect(thread.join(1, TimeUnit.SECONDS as never)).rejects.toThrow(
    /join\(unit.toMillis\(amount\), 0\)/,
  )
  await expect(Thread.sleep(1, TimeUnit.SECONDS as never)).rejects.toThrow(/nanos must be a number/)
  await expect(Thread.sleep(1, 1e6)).rejects.toThrow(IllegalArgumentException)
  thread.interrupt()
})

test("a thread can be renamed, and made a daemon", () => {
  const thread = new Thread("old")
  expect([String(thread), thread.isDaemon()]).toEqual(["Thread[old]", false])
  thread.setName("new")
  thread.setDaemon(true)
  expect(() => thread.setName(1 as never)).toThrow(/name must be a string/)
  expect([thread.getName(), thread.isDaemon()]).toEqual(["new", true])
})

test("the default factory makes a thread that has yet to start", async () => {
  const body = vi.fn()
  const thread = Executors.defaultThreadFactory().newThread(body)
  expect(thread.isAlive()).toBe(false)
  thread.start()
  await thread.join()
  expect(body).toHaveBeenCalledOnce()
})
