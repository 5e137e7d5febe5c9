// Tokens in tokens.jsonl name steps of these scenarios. Never edit one: add another.
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Ref from "effect/Ref"
import * as Schedule from "effect/Schedule"
import {
  abandonOnCancel,
  all,
  any,
  Channel,
  currentScope,
  map,
  Mutex,
  openScope,
  race,
  retry,
  scope,
  shield,
  sleep,
  spawn,
  timeout,
  toEffect,
  type Work,
  yieldNow,
} from "selvedge"
import { CompletableFuture, Executors, PromiseOrigin, TimeUnit } from "selvedge/compat"
import type { Sim } from "selvedge/testing"

/** What a scenario acts with. All that it notes is part of what a token must reproduce. */
interface Kit {
  readonly sim: Sim
  readonly note: (text: string) => void
  /** One Effect operation that notes its name. */
  readonly step: (text: string) => Effect.Effect<void>
  /** An outside operation that heeds a cancel, and notes how it ended. */
  readonly io: (label: string) => Promise<void>
  /** An Effect resource whose release notes the kind of exit. */
  readonly resource: (name: string) => Effect.Effect<void, never, unknown>
}

const ignore = () => {}
const supervised = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.withSupervisor(effect, { onStart: ignore, onEnd: ignore, onBlock: ignore, onUnblock: ignore })

const steps = ({ step }: Kit, name: string, count = 3) =>
  Effect.gen(function* () {
    for (let at = 1; at <= count; at++) yield* step(`${name}${at}`)
  })

const tree = (kit: Kit) =>
  toEffect(async (s) => {
    s.defer(() => kit.note("cleanup"))
    s.spawn(steps(kit, "a", 2), { name: "first" })
    await scope(() => spawn(() => kit.io("leaf"), { name: "leaf" }), { name: "middle" })
    await spawn(steps(kit, "b", 2), { name: "second" })
  })

const flaky = ({ note, io }: Kit) => {
  let attempts = 0
  return async () => {
    note(`attempt${++attempts}`)
    await io("call")
    if (attempts < 3) throw new Error("flaky")
  }
}

/** Each is run as a task that may be cancelled at any step. */
const bodies: Record<string, (kit: Kit) => Work<unknown>> = {
  "core: acquire and defer": (kit) => async (s) => {
    s.defer(() => kit.io("flush"))
    await s.acquire(
      () => kit.sim.io("open"),
      (_, outcome) => kit.note(`close:${outcome.status}`),
    )
    await kit.io("use")
  },
  "core: all": (kit) => () => all([() => kit.io("a"), () => kit.io("b"), () => sleep(5)]),
  "core: race": (kit) => () => race([() => kit.io("a"), () => kit.io("b")]),
  "core: any": (kit) => () => any([flaky(kit), () => kit.io("b")]),
  "core: map": (kit) => () => map(["a", "b", "c"], (item) => kit.io(item), { concurrency: 2 }),
  "core: timeout and shield": (kit) => () =>
    timeout(10, async () => {
      await shield(() => kit.io("commit"))
      await yieldNow()
      await kit.io("after")
    }),
  "core: retry": (kit) => () => retry(flaky(kit), { delay: 10 }),
  "core: channel": (kit) => async () => {
    const channel = new Channel<string>(0)
    for (const item of ["a", "b"]) spawn(() => kit.io(item).then(() => channel.send(item)))
    kit.note(await channel.receive())
    kit.note(await channel.receive())
  },
  "core: mutex": (kit) => () => {
    const mutex = new Mutex()
    return all(["a", "b"].map((name) => () => kit.io(`${name}1`).then(() => mutex.run(() => kit.io(name)))))
  },
  "core: supervise and daemon": (kit) => () =>
    scope(
      () => {
        spawn(() => kit.io("beat").then(() => sleep(Infinity)), { daemon: true })
        spawn(flaky(kit))
      },
      { supervise: () => kit.note("supervised") },
    ),
  "core: openScope and abandonOnCancel": (kit) => async () => {
    await using app = openScope()
    app.spawn(() => kit.io("inner"))
    await abandonOnCancel(kit.sim.io("outer"))
    kit.note("done")
  },

  "effect: steps": (kit) => steps(kit, "s", 8),
  "effect: returned by a function": (kit) => () =>
    kit.io("first").then(() => void spawn(() => steps(kit, "s"))),
  "effect: sibling tasks": (kit) => () => all([steps(kit, "a"), steps(kit, "b")]),
  "effect: lost update": (kit) =>
    Effect.gen(function* () {
      const ref = yield* Ref.make(0)
      const increment = Effect.flatMap(Ref.get(ref), (count) => Ref.set(ref, count + 1))
      yield* Effect.all([increment, increment], { concurrency: 2 })
      kit.note(`total${yield* Ref.get(ref)}`)
    }),
  "effect: forkChild": (kit) =>
    Effect.gen(function* () {
      const child = yield* Effect.forkChild(Effect.ensuring(steps(kit, "c"), kit.step("ensured")))
      yield* steps(kit, "p", 2)
      yield* Fiber.join(child)
    }),
  "effect: forkScoped": (kit) =>
    Effect.gen(function* () {
      const forever = Effect.andThen(steps(kit, "c", 2), Effect.never)
      yield* Effect.forkScoped(Effect.ensuring(forever, kit.step("ensured")))
      yield* Effect.sleep(1)
      yield* steps(kit, "p", 2)
    }),
  "effect: acquireRelease": (kit) =>
    Effect.gen(function* () {
      yield* kit.resource("a")
      yield* kit.resource("b")
      yield* steps(kit, "use", 2)
    }),
  "effect: scoped": (kit) =>
    Effect.gen(function* () {
      yield* kit.resource("outer")
      yield* Effect.scoped(Effect.andThen(kit.resource("inner"), steps(kit, "use", 2)))
      yield* kit.step("after")
    }),
  "effect: finalizers among cleanups": (kit) => (s) => {
    s.defer(() => steps(kit, "old", 2))
    return Effect.gen(function* () {
      yield* kit.resource("a")
      s.defer(() => kit.io("new"))
      yield* kit.step("use")
    })
  },
  "effect: opener and closer": (kit) => async (s) => {
    await s.acquire(steps(kit, "open", 2), () => steps(kit, "close", 2))
    await kit.io("use")
  },
  "effect: failure": (kit) => () =>
    all([
      Effect.andThen(steps(kit, "a", 2), Effect.fail("no")),
      Effect.andThen(kit.resource("r"), steps(kit, "b")),
    ]),
  "effect: uninterruptible": (kit) =>
    Effect.andThen(
      Effect.uninterruptible(Effect.andThen(steps(kit, "u", 2), Effect.sleep(1))),
      steps(kit, "s", 2),
    ),
  "effect: toEffect": (kit) =>
    Effect.gen(function* () {
      yield* kit.resource("r")
      yield* toEffect(() => kit.io("query"))
      yield* steps(kit, "after", 2)
    }),
  "effect: toEffect of an Effect": (kit) => Effect.andThen(toEffect(steps(kit, "in")), steps(kit, "out", 2)),
  "effect: toEffect that throws": (kit) =>
    Effect.andThen(
      Effect.catch(toEffect(flaky(kit)), () => kit.step("caught")),
      steps(kit, "s", 2),
    ),
  "effect: toEffect in forks": (kit) =>
    Effect.forEach(
      ["a", "b"],
      (name) =>
        Effect.andThen(
          toEffect(() => kit.io(name)),
          kit.step(`${name}!`),
        ),
      {
        concurrency: 2,
      },
    ),
  "effect: toEffect as a finalizer": (kit) =>
    Effect.ensuring(steps(kit, "s", 2), Effect.orDie(toEffect(() => kit.io("flush")))),
  "effect: toEffect under Effect.timeout": (kit) =>
    Effect.andThen(
      Effect.timeoutOption(
        toEffect(() => kit.io("query")),
        5,
      ),
      steps(kit, "s", 2),
    ),
  "effect: toEffect in Effect.scoped": (kit) =>
    Effect.scoped(
      Effect.andThen(
        kit.resource("outer"),
        toEffect(() => scope(Effect.andThen(kit.resource("inner"), kit.step("use")))),
      ),
    ),
  "effect: runPromise of toEffect": (kit) => (s) =>
    Effect.runPromiseExit(Effect.andThen(tree(kit), kit.step("end")), { signal: s.signal }),
  "effect: join task.fiber": (kit) => () => {
    const task = spawn(() => kit.io("work"), { name: "joined" })
    return Effect.andThen(Effect.andThen(kit.step("before"), Fiber.join(task.fiber)), steps(kit, "after", 2))
  },
  "effect: interrupt task.fiber": (kit) => () => {
    const task = spawn(Effect.andThen(kit.resource("r"), Effect.andThen(Effect.yieldNow, steps(kit, "w"))), {
      name: "target",
    })
    return Effect.andThen(
      Effect.andThen(steps(kit, "s", 2), Fiber.interrupt(task.fiber)),
      Effect.sync(() => kit.note(task.state)),
    )
  },
  "effect: deferred": (kit) => () => {
    const gate = Deferred.makeUnsafe<void>()
    const opener = Effect.andThen(steps(kit, "o", 2), Deferred.succeed(gate, undefined))
    return all([Effect.andThen(Deferred.await(gate), steps(kit, "w", 2)), opener])
  },
  "effect: retry with a Schedule": (kit) => () => retry(flaky(kit), Schedule.spaced(10)),
  "effect: retry of an Effect": (kit) => () =>
    retry(Effect.andThen(kit.resource("r"), Effect.fail("no")), { attempts: 2, delay: 1 }),
  "effect: Effect.retry of toEffect": (kit) => Effect.retry(toEffect(flaky(kit)), Schedule.spaced(10)),
  "effect: a tree": tree,
  "effect: a tree under a Supervisor": (kit) => supervised(tree(kit)),
  "effect: resources under a Supervisor": (kit) =>
    supervised(
      toEffect(() => all([Effect.andThen(kit.resource("r"), steps(kit, "a", 2)), () => kit.io("b")])),
    ),
  "effect: runPromise under a Supervisor": (kit) => (s) =>
    Effect.runPromiseExit(supervised(tree(kit)), { signal: s.signal }),

  "compat: cancel of a chain": (kit) => chain(kit, (first) => first.cancel(true)),
  "compat: cancelTree of a chain": (kit) => chain(kit, (first) => first.cancelTree(true)),
  "compat: cancel of an enlisted stage": (kit) => async () => {
    const first = CompletableFuture.supplyAsync(() => kit.io("one"))
    const second = first.thenApplyAsync(() => kit.io("two"), PromiseOrigin.ALL)
    kit.sim.anytime(() => kit.note(`said:${second.cancel(true)}`), "stop")
    await first.terminated()
    await second.terminated()
    kit.note(`${first.state()},${second.state()}`)
  },
  "compat: compose and combine": (kit) => async () => {
    const supply = (name: string) => CompletableFuture.supplyAsync(() => kit.io(name))
    await supply("a")
      .thenCompose(() => supply("b"))
      .thenCombine(supply("c"), () => kit.note("both"))
      .orTimeout(10, TimeUnit.MILLISECONDS)
  },
  "compat: an Effect as a supplier": (kit) => () =>
    CompletableFuture.supplyAsync(() => steps(kit, "a")).thenApplyAsync(() => steps(kit, "b", 2)),
  "compat: a pool that shuts down": (kit) => async () => {
    const pool = Executors.newFixedThreadPool(2)
    const futures = ["a", "b", "c"].map((name) => pool.submit(() => kit.io(name)))
    kit.sim.anytime(() => kit.note(`left${pool.shutdownNow().length}`), "stop")
    pool.shutdown()
    await shield(() => pool.awaitTermination(1, TimeUnit.DAYS))
    kit.note(futures.map((future) => future.state()).join())
  },
  "compat: a scheduled task": (kit) => async (s) => {
    const pool = Executors.newScheduledThreadPool(1)
    s.defer(() => pool.close())
    const beat = pool.scheduleAtFixedRate(() => kit.io("beat"), 0, 10, TimeUnit.MILLISECONDS)
    await sleep(15)
    kit.note(`said:${beat.cancel(true)}`)
  },
}

function chain(kit: Kit, cancel: (first: CompletableFuture<void>) => boolean) {
  return async () => {
    const first = CompletableFuture.supplyAsync(() => kit.io("one"))
    const second = first.thenApplyAsync(() => kit.io("two"))
    kit.sim.anytime(() => kit.note(`said:${cancel(first)}`), "stop")
    await first.terminated()
    await second.terminated()
    kit.note(`${first.state()},${second.state()}`)
  }
}

export const scenarioNames = Object.keys(bodies)

/** Runs a scenario, and gives all that it observed as one line. */
export async function observe(name: string, sim: Sim) {
  const log: string[] = []
  const note = (text: string) => void log.push(text)
  const step = (text: string) => Effect.sync(() => note(text))
  const io = async (label: string) => {
    try {
      await sim.io(label, { signal: currentScope().signal })
      note(label)
    } catch (error) {
      note(`${label}:stopped`)
      throw error
    }
  }
  const resource = (label: string) =>
    Effect.acquireRelease(step(`+${label}`), (_, exit) => step(`-${label}:${exit._tag}`))
  const task = spawn(bodies[name]!({ sim, note, step, io, resource }), { name: "subject", isolated: true })
  sim.anytime(() => (note("CANCEL"), task.cancel()), "cancel")
  const { status } = await task.outcome()
  return `${log.join(" ")} => ${status} at ${sim.now()}`
}
