import { Effect } from "effect"
import {
  CancelledError,
  currentScope,
  openScope,
  scope,
  ScopeClosedError,
  sleep,
  spawn,
  TimeoutError,
} from "selvedge"
import { describe, expect, test } from "vitest"
import {
  advance,
  forever,
  isolateTests,
  kinds,
  log,
  note,
  settle,
  thrownBy,
  throwing,
  watch,
} from "./support.ts"

isolateTests()

const tell = ({ status }: { status: string }) => log.push(status)

describe.each(kinds)("$name work", (k) => {
  test("what run acquires lasts until close", async () => {
    const app = openScope()
    expect(await app.run(k.steps(k.cleanup(k.act(note("released"))), k.value(1)))).toBe(1)
    await settle()
    expect(log).toEqual([])
    await app.close()
    expect(log).toEqual(["released"])
  })

  test("what run spawns outlasts run, and close joins it", async () => {
    const app = openScope()
    app.defer(tell)
    const ran = watch(app.run(k.act(() => spawn(k.steps(k.sleep(5), k.act(note("child")))))))
    await settle()
    expect(ran.state).toBe("resolved")
    const closed = app.close()
    await advance(5)
    await closed
    expect(log).toEqual(["child", "succeeded"])
  })

  test("a failure of run goes to its caller alone", async () => {
    const app = openScope()
    expect(await thrownBy(app.run(k.fail("no")))).toBe("no")
    await expect(app.close()).resolves.toBeUndefined()
  })

  test("await using cancels, and waits for a run in progress", async () => {
    {
      await using app = openScope()
      app.defer(tell)
      app.run(k.ensuring(k.never, k.act(note("stopped"))))
    }
    expect(log).toEqual(["stopped", "cancelled"])
  })

  test("a child's failure cancels the rest at once, and close reports it", async () => {
    const app = openScope()
    app.defer(tell)
    const sibling = app.spawn(k.never)
    app.spawn(k.fail("no"))
    await settle()
    expect([sibling.state, log]).toEqual(["cancelled", []])
    expect(await thrownBy(app.run(k.value(1)))).toBeInstanceOf(CancelledError)
    expect([await thrownBy(app.close()), log]).toEqual(["no", ["failed"]])
  })
})

test("it is current only inside run", async () => {
  const outside = currentScope()
  await using app = openScope()
  expect(currentScope()).toBe(outside)
  expect(await app.run((s) => settle().then(() => s === app && currentScope() === app))).toBe(true)
  expect(await app.run(Effect.sync(() => currentScope() === app))).toBe(true)
  expect(currentScope()).toBe(outside)
})

test("close stops daemons, may be repeated, and ends the scope for good", async () => {
  const app = openScope()
  const daemon = app.spawn(forever, { daemon: true })
  await Promise.all([app.close(), app.close()])
  await app[Symbol.asyncDispose]()
  expect(daemon.state).toBe("cancelled")
  expect(await thrownBy(app.run(() => 1))).toBeInstanceOf(ScopeClosedError)
})

test("close from inside does not wait for itself", async () => {
  const app = openScope()
  app.defer(tell)
  await app.run(() => app.close())
  expect(log).toEqual(["succeeded"])
})

test("close throws after a cancel, and after a deadline", async () => {
  const [cancelled, late] = [openScope(), openScope({ timeout: 5 })]
  await cancelled.cancel()
  await advance(5)
  expect(await thrownBy(cancelled.close())).toBeInstanceOf(CancelledError)
  expect(await thrownBy(late.close())).toBeInstanceOf(TimeoutError)
})

test("disposal throws a failure once", async () => {
  const app = openScope()
  app.defer(throwing("no"))
  expect(await thrownBy(app[Symbol.asyncDispose]())).toBe("no")
  await expect(app[Symbol.asyncDispose]()).resolves.toBeUndefined()
})

test("a parent that ends first closes it, and gets its failure", async () => {
  const caught = thrownBy(
    scope((s) => {
      s.defer(note("parent"))
      const app = openScope()
      app.defer(tell)
      app.spawn(() => sleep(5).then(throwing("no")))
    }),
  )
  await advance(5)
  expect([await caught, log]).toEqual(["no", ["failed", "parent"]])
})

test("a cancelled parent's finally can still use its resources", async () => {
  const task = spawn(async () => {
    openScope().defer(tell)
    await forever().finally(note("finally"))
  })
  await task.cancel()
  expect(log).toEqual(["finally", "cancelled"])
})
