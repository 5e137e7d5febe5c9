// The core's guarantees, in a program that needs no test runner, so that every runtime can run it.
import assert from "node:assert/strict"
import { AsyncLocalStorage } from "node:async_hooks"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import {
  bind,
  CancelledError,
  Channel,
  currentScope,
  detached,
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
  TimeoutError,
  toEffect,
  yieldNow,
} from "selvedge"

const turn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve))
const forever = (): Promise<void> => sleep(Infinity)

async function cancelWaitsForCleanup(): Promise<void> {
  const log: string[] = []
  const body = (): Promise<void> =>
    forever().finally(() => shield(() => sleep(1)).then(() => log.push("finally")))
  const task = spawn((s) => {
    s.defer(() => log.push("release"))
    s.spawn(body)
    s.spawn(toEffect(body))
  })
  await turn()
  await Effect.runPromise(Fiber.interrupt(task.fiber))
  assert.equal([task.state, ...log].join(), "cancelled,finally,finally,release")
}

async function currentTaskSurvivesWaits(): Promise<void> {
  const outer = currentScope()
  const mutex = new Mutex()
  const waits = [turn, yieldNow, () => sleep(1), () => spawn(yieldNow), () => mutex.run(Effect.sleep(1))]
  await map(
    [1, 2, 3],
    async (_item, s) => {
      const bound = bind(currentScope)
      for (const wait of waits) {
        await wait()
        assert.ok(currentScope() === s && detached(bound) === s)
      }
      await scope((inner) =>
        Effect.map(Effect.andThen(Effect.yieldNow, Effect.sleep(1)), () =>
          assert.ok(currentScope() === inner),
        ),
      )
    },
    { concurrency: 3 },
  )
  assert.ok(currentScope() === outer)
}

async function awaitingTaskIsCancellable(): Promise<void> {
  const awaited = spawn(forever)
  let thrown: unknown
  const waiter = spawn(async () => {
    try {
      await awaited
    } catch (error) {
      thrown = error
    }
  })
  await turn()
  await waiter.cancel()
  assert.ok(thrown instanceof CancelledError && awaited.state === "running")
  await awaited.cancel()
}

async function storesStayPut(): Promise<void> {
  const store = new AsyncLocalStorage<string>()
  const seen: unknown[] = []
  const read = (): void => void seen.push(store.getStore())
  const channel = new Channel<void>(0)
  const task = store.run("owner", () =>
    spawn(async (s) => {
      s.defer(read)
      s.signal.addEventListener("abort", read)
      await channel.receive().then(read)
      await forever().finally(read)
    }),
  )
  await store.run("sender", () => channel.send().then(turn))
  await store.run("canceller", () => task.cancel().then(read))
  assert.equal(seen.join(), "owner,owner,owner,owner,canceller")
}

async function combinatorsWork(): Promise<void> {
  await assert.rejects(timeout(1, forever), TimeoutError)
  assert.equal(await race([forever, () => sleep(1).then(() => "quick")]), "quick")
  let attempts = 0
  assert.equal(
    await retry(() => (++attempts < 2 ? Promise.reject(new Error("flaky")) : attempts), { delay: 1 }),
    2,
  )
  const app = openScope()
  const child = app.spawn(forever)
  await app.cancel()
  await assert.rejects(app.close(), CancelledError)
  assert.equal(child.state, "cancelled")
}

async function servicesPassThrough(): Promise<void> {
  const Name = Context.Service<string>("Name")
  const program = toEffect(() => turn().then(() => scope(Effect.service(Name))))
  assert.equal(await Effect.runPromise(Effect.provideService(program, Name, "provided")), "provided")
}

export async function checkCore(): Promise<void> {
  for (const check of [
    cancelWaitsForCleanup,
    currentTaskSurvivesWaits,
    awaitingTaskIsCancellable,
    storesStayPut,
    combinatorsWork,
    servicesPassThrough,
  ]) {
    await check()
    await scope(check)
  }
}
