import { AsyncLocalStorage } from "node:async_hooks"
import { EventEmitter } from "node:events"
import { inspect } from "node:util"
import {
  bind,
  CancelledError,
  Channel,
  checkpoint,
  currentScope,
  detached,
  dump,
  Mutex,
  type Scope,
  scope,
  sleep,
  spawn,
  type Task,
} from "selvedge"
import { describe, expect, test } from "vitest"
import { advance, forever, gate, isolateTests, kinds, log, note, settle, thrownBy } from "./support.ts"

isolateTests()

const store = new AsyncLocalStorage<string>()
const read = () => void log.push(store.getStore())

describe.each(kinds)("10. context stays put: $name work", (k) => {
  test("the current task follows each of two interleaved bodies", async () => {
    const start = () => {
      const seen = new Set<Scope>()
      const look = k.act(() => seen.add(currentScope()))
      spawn(k.steps(look, k.sleep(1), look, k.block(Promise.resolve()), look))
      return seen
    }
    const [a, b] = [start(), start()]
    await advance(1)
    expect([a.size, b.size, new Set([...a, ...b, currentScope()]).size]).toEqual([1, 1, 3])
  })

  test("finalizers, cleanups and listeners read their own stores, not the canceller's", async () => {
    const work = k.steps(
      k.cleanup(k.act(read)),
      k.act((s) => store.run("deferred", () => s.defer(read))),
      k.act((s) => store.run("acquired", () => s.acquire(() => 1, read))),
      k.act((s) => s.signal.addEventListener("abort", read)),
      k.ensuring(k.never, k.act(read)),
    )
    const task = store.run("owner", () => spawn(work))
    await settle()
    await store.run("canceller", () => task.cancel().then(read))
    expect(log).toEqual(["owner", "owner", "acquired", "deferred", "owner", "canceller"])
  })

  test("queued work reads its own stores, not those of whoever frees the lock", async () => {
    const mutex = new Mutex()
    for (const name of ["a", "b"]) store.run(name, () => mutex.run(k.steps(k.sleep(1), k.act(read))))
    await advance(2)
    expect(log).toEqual(["a", "b"])
  })

  test("a start that waits for stack room keeps its stores", async () => {
    const nest = (depth: number): Task<unknown> =>
      store.run(String(depth), () => spawn(k.act(() => (read(), depth < 99 && nest(depth + 1)))))
    await nest(0)
    expect(log).toEqual([...Array(100).keys()].map(String))
  })

  test("a callback that outlives its task belongs to the nearest live ancestor", async () => {
    let late!: Task<unknown>
    const event = gate()
    const callback = () => void (late = spawn(k.never))
    const ancestor = spawn(async () => {
      await scope(() => scope(k.act(() => event.promise.then(callback))))
      await forever()
    })
    await settle()
    event.open()
    await settle()
    expect(late.state).toBe("running")
    await ancestor.cancel()
    expect(late.state).toBe("cancelled")
  })

  test("but a failure of what it starts never fails that ancestor", async () => {
    const callback = () => thrownBy(spawn(k.fail("no"))).then((error) => log.push(error))
    const event = gate()
    const ancestor = spawn(async () => {
      await scope(k.act(() => event.promise.then(callback)))
      event.open()
      await sleep(10)
    })
    await advance(10)
    expect([ancestor.state, log]).toEqual(["succeeded", ["no"]])
  })
})

test("a receiver, a supervisor and onDiscard read their own stores", async () => {
  const channel = new Channel<void>()
  const task = store.run("owner", () =>
    spawn(
      async (s) => {
        await channel.receive().then(read)
        await store.run("child", () => spawn(() => Promise.reject("no")).outcome())
        await s.cancel()
      },
      { supervise: read, onDiscard: read },
    ),
  )
  await store.run("sender", () => channel.send())
  await task.outcome()
  expect(log).toEqual(["owner", "owner", "owner"])
})

test("the body's argument is the current scope, and the caller's stays as it was", async () => {
  const root = currentScope()
  const task = spawn((s) => s === currentScope() && s !== root)
  expect(currentScope()).toBe(root)
  expect(await task).toBe(true)
})

describe("detached", () => {
  test("what it starts outlives the caller, even a cancelled one, and keeps the user's stores", async () => {
    let survivor!: Task<void>
    const caller = store.run("owner", () =>
      spawn((s) => {
        s.cancel()
        survivor = detached(() => spawn(() => sleep(5).then(read)))
      }),
    )
    expect([caller.state, survivor.state]).toEqual(["cancelled", "running"])
    await advance(5)
    expect([survivor.state, log]).toEqual(["succeeded", ["owner"]])
  })
})

describe("bind", () => {
  test("a listener runs in its own task and stores, with its this and its arguments", async () => {
    const emitter = new EventEmitter()
    const listen = (s: Scope) => {
      const listener = bind(function (this: unknown, value: number) {
        log.push(this === emitter, value, currentScope() === s, store.getStore())
      })
      emitter.on("event", listener)
      return forever()
    }
    await using _owner = store.run("owner", () => spawn(listen))
    await store.run("emitter", () => scope(() => emitter.emit("event", 1)))
    expect(log).toEqual([true, 1, true, "owner"])
  })

  test("each call starts with the stores that were bound, whatever the last call entered", () => {
    const swap = (next: string) => {
      const seen = store.getStore()
      store.enterWith(next)
      return seen
    }
    const bound = store.run("bound", () => bind(swap))
    expect([bound("first"), bound("second"), store.getStore()]).toEqual(["bound", "bound", undefined])
  })

  test("it stays cancelled after its task has ended", async () => {
    let callback!: () => unknown[]
    await spawn(() => {
      callback = bind(() => [spawn(note("ran")).state, thrownBy(sleep(1)), bind(checkpoint)])
      return forever()
    }).cancel()
    const [state, error, check] = callback()
    expect([state, await error, log]).toEqual(["cancelled", expect.any(CancelledError), []])
    expect(check).toThrow(CancelledError)
  })

  test("after its task has succeeded, it belongs to the nearest live ancestor", async () => {
    await scope(async (s) => expect((await scope(() => bind(currentScope)))()).toBe(s))
  })
})

describe("Task", () => {
  test("its name is the option, or else the function's", async () => {
    const tasks = [spawn(function load() {}), spawn(() => {}, { name: "given" })]
    expect(tasks.map((task) => inspect(task))).toEqual([
      "Task { load, succeeded }",
      "Task { given, succeeded }",
    ])
  })

  test("await using cancels it, and waits", async () => {
    let task: Task<void>
    {
      await using held = spawn(() => forever().finally(note("stopped")))
      task = held
    }
    expect([task.state, log]).toEqual(["cancelled", ["stopped"]])
  })

  test("then, catch and finally are as on a promise", async () => {
    expect(
      await spawn(() => 1)
        .finally(note("finally"))
        .then((value) => value + 1),
    ).toBe(2)
    expect(await spawn(() => Promise.reject("no")).catch((error) => [error, ...log])).toEqual([
      "no",
      "finally",
    ])
  })

  test("returning it awaits it, and a box passes the handle", async () => {
    expect(await scope(() => spawn(async () => 1))).toBe(1)
    expect((await scope(() => ({ task: spawn(async () => 1) }))).task.state).toBe("succeeded")
  })
})

test("dump shows the tree, with each task's name, state, age and wait", async () => {
  const closing = gate()
  const server = spawn(function server() {
    const reader = spawn(() => new Channel().receive(), { name: "reader" })
    spawn(() => reader, { name: "two\nlines" })
    spawn((s) => (s.defer(() => closing.promise), forever()), { name: "closer" }).cancel()
    return sleep(1000)
  })
  await advance(20)
  expect(dump().split("\n")).toEqual([
    "root",
    "  server [running, 20 ms] waits for sleep(1000)",
    "    reader [running, 20 ms] waits for Channel.receive",
    '    "two\\nlines" [running, 20 ms] waits for task "reader"',
    "    closer [cancelling, 20 ms] waits for its cleanup",
    "      cleanup [running, 20 ms] waits for a promise from outside the library",
  ])
  closing.open()
  await server.cancel()
})

test("a scope prints as its task's name", async () => {
  expect(await scope((s) => inspect(s), { name: "load" })).toBe("Scope { load }")
})
