import { spawn } from "selvedge"
import { CompletableFuture, Executors, Promises } from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, microtasks, rejection, throwing, turn } from "./support/gates.ts"
import { collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture } = CompletableFuture
const boom = new Error("boom")
collectWarnings()
useFakeTime()

const openers = {
  promise: (open) => open(),
  task: spawn,
  FutureTask: (open) => Executors.newCachedThreadPool().submit(open),
}

describe.for(["tryApply", "tryCompose"])("%s", (method) => {
  test("closes its resource after a value or a failure, before it ends", async () => {
    const close = vi.fn(turn)
    expect(await Promises[method](completedFuture({ close }), async () => "used")).toBe("used")
    expect(
      await rejection(Promises[method](completedFuture({ [Symbol.asyncDispose]: close }), throwing(boom))),
    ).toBe(boom)
    expect(
      await rejection(Promises[method](completedFuture({ close: throwing(boom) }), async () => "used")),
    ).toBe(boom)
    expect(close).toHaveResolvedTimes(2)
  })

  test.for([null, undefined])("has nothing to close when its resource is %s", async (nothing) => {
    expect(await Promises[method](completedFuture(nothing), async (given) => [given])).toEqual([nothing])
  })

  test("closes its resource only after the cleanup of the work that uses it", async () => {
    const [close, cleanup] = [vi.fn(), gate()]
    const result = Promises[method](completedFuture({ close }), () => supplyAsync(job({ cleanup }).run))
    result.cancel(true)
    await turn()
    expect(close).not.toHaveBeenCalled()
    cleanup.open()
    await result.terminated()
    expect(close).toHaveBeenCalledOnce()
  })

  test.for(["result", "opener", "scope"])(
    "closes it once, wherever a cancel of the %s lands",
    async (target) => {
      const used = new Set()
      for (let steps = 0; steps < 25; steps++) {
        const [close, use, made] = [vi.fn(), vi.fn(() => microtasks(3)), {} as any]
        made.scope = spawn(() => {
          made.opener = supplyAsync(() => microtasks(4).then(() => ({ close })))
          made.result = Promises[method](made.opener, use)
        })
        await microtasks(steps)
        made[target].cancel(true)
        await made.scope.outcome()
        expect(close).toHaveBeenCalledOnce()
        used.add(use.mock.calls.length)
      }
      expect(used).toEqual(new Set([0, 1]))
    },
  )

  test.for(Object.keys(openers))("closes what a %s yields after the scope was cancelled", async (kind) => {
    const [close, opened] = [vi.fn(), gate()]
    const ended = spawn(
      () =>
        void Promises[method](
          openers[kind](() => opened.promise),
          String,
        ),
    ).cancel()
    await turn()
    opened.open({ close })
    await ended
    await turn()
    expect(close).toHaveBeenCalledOnce()
  })
})
