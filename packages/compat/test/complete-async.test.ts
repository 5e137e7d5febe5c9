// `completeAsync` on a future that has another way to end.
import { spawn } from "selvedge"
import { CompletableFuture, RejectedExecutionException } from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { gate, job, manualExecutor, rejection, throwing, turn, watch } from "./support/gates.ts"
import { collectWarnings } from "./support/process.ts"

const boom = new Error("boom")
collectWarnings()

/** Each makes a future that ends as `run` does. */
describe.for<any[]>([
  ["a supplier of its own", (run) => CompletableFuture.supplyAsync(run)],
  ["a source", (run) => CompletableFuture.supplyAsync(run).copy(true)],
  ["an earlier completeAsync", (run) => new CompletableFuture().completeAsync(run)],
])("completeAsync on a future that has %s", ([, start]) => {
  test("gives it the supplier's value or error, if that comes first", async () => {
    const first = job()
    expect(
      start(first.run)
        .completeAsync(() => "at once")
        .resultNow(),
    ).toBe("at once")
    expect(await start(first.run).completeAsync(async () => "later")).toBe("later")
    expect(await rejection(start(first.run).completeAsync(() => Promise.reject(boom)))).toBe(boom)
    expect(first.state).toBe("running")
  })

  test("lets a running supplier that has lost finish, and never starts a queued one", async () => {
    const [first, running, queued, executor] = [job(), job(), job(), manualExecutor()]
    const future = start(first.run).completeAsync(running.run).completeAsync(queued.run, executor)
    first.finish("first")
    await future
    await executor.runNext()
    running.finish("dropped")
    await future.terminated()
    expect([future.resultNow(), running.state, queued.state]).toEqual(["first", "finished", "unstarted"])
  })

  test("is interrupted by a cancel, and terminated() waits for its cleanup", async () => {
    const cleanup = gate()
    const [future, work] = [start(job().run), job({ cleanup })]
    const early = watch(future.terminated())
    future.completeAsync(work.run).cancel(true)
    const late = watch(future.terminated())
    await turn()
    expect([work.state, early.status, late.status]).toEqual(["interrupted", "pending", "pending"])
    cleanup.open()
    await turn()
    expect([early.status, late.status]).toEqual(["fulfilled", "fulfilled"])
  })

  test("is interrupted by a cancel that its supplier makes before its first wait", async () => {
    const [future, work] = [start(job().run), job()]
    future.completeAsync(() => (future.cancel(true), work.run()))
    await turn()
    expect(work.state).toBe("interrupted")
  })

  test("is interrupted with its scope", async () => {
    const [future, work] = [start(job().run), job()]
    await spawn(() => void future.completeAsync(work.run)).cancel()
    expect([work.state, future.isCompletedExceptionally()]).toEqual(["interrupted", true])
  })

  test("does not wait for itself in terminated()", async () => {
    const future = start(job().run)
    future.completeAsync(() => future.terminated().then(() => "done"))
    await turn()
    expect(future.getNow("stuck")).toBe("done")
  })

  test("throws what its executor throws, and leaves the future to end as before", async () => {
    const [first, full] = [job(), { execute: throwing(new RejectedExecutionException("full")) }]
    const future = start(first.run)
    expect(() => future.completeAsync(String, full)).toThrow(RejectedExecutionException)
    first.finish("first")
    await future.terminated()
    expect(future.resultNow()).toBe("first")
  })
})
