// The core in programs that change globals, restart in a loop, or load it twice.
import { createRequire } from "node:module"
import { all, Channel, map, Mutex, scope, sleep, spawn } from "selvedge"
import { afterEach, expect, test, vi } from "vitest"
import { forever, root, throwing } from "./support.ts"

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

test("a real timer is cleared, though fake timers have come since it was set", async () => {
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length
  const before = timers()
  const task = spawn(() => sleep("1 hour"), { timeout: "2 hours" })
  expect(timers()).toBe(before + 2)
  vi.useFakeTimers()
  await task.cancel()
  expect(timers()).toBe(before)
})

test("tasks work when the global Promise is Bluebird", async () => {
  vi.stubGlobal("Promise", createRequire(`${root}/apps/bench/`)("bluebird"))
  const [channel, lock] = [new Channel<number>(), new Mutex()]
  const values = await all([
    async () => channel.receive(),
    async (s) =>
      channel.send(
        await s.acquire(
          () => Promise.resolve(1),
          async () => {},
        ),
      ),
    () => map([2, 3], (item) => lock.run(() => Promise.resolve(item))),
    () => spawn(forever).cancel(),
  ])
  expect(values).toEqual([1, undefined, [2, 3], undefined])
})

test.each([
  ["at once", throwing("no"), (restart: () => unknown) => restart()],
  ["on a microtask", () => Promise.reject("no"), (restart: () => unknown) => restart()],
  [
    "under an async supervisor",
    throwing("no"),
    async (restart: () => unknown) => void (await Promise.resolve(), restart()),
  ],
  [
    "under a supervisor that restarts later",
    throwing("no"),
    (restart: () => unknown) => queueMicrotask(restart),
  ],
])("a restart loop whose worker fails %s lets timers and I/O run", async (_, worker, supervise) => {
  let [turned, restarts] = [false, 0]
  setImmediate(() => (turned = true))
  // The bound only keeps a starving loop from hanging the test.
  const restart = () => void (!turned && ++restarts < 10_000 && spawn(worker))
  await scope(async () => (spawn(worker), await new Promise(setImmediate)), {
    supervise: () => supervise(restart),
  })
  expect(restarts).toBeGreaterThan(1)
  expect(restarts).toBeLessThan(100)
})

test("many failures that are no restarts go to the supervisor at once", async () => {
  let failures = 0
  const work = () => (Array.from({ length: 200 }, () => spawn(throwing("no"))), failures)
  expect(await scope(work, { supervise: () => failures++ })).toBe(200)
})

test("loading a second copy is a warning", async () => {
  const emitWarning = vi.spyOn(process, "emitWarning").mockImplementation(() => {})
  vi.resetModules()
  expect((await import("selvedge")).spawn).not.toBe(spawn)
  expect(emitWarning.mock.calls).toMatchObject([[{ code: "SELVEDGE_TWO_COPIES" }]])
})
