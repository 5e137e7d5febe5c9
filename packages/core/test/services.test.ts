import { AsyncResource } from "node:async_hooks"
import { EventEmitter } from "node:events"
import { Context, Effect } from "effect"
import { bind, type Scope, scope, spawn, toEffect } from "selvedge"
import { describe, expect, test } from "vitest"
import { gate, isolateTests, log } from "./support.ts"

isolateTests()

class User extends Context.Service<User, string>()("User") {}
const user = Effect.service(User)
const noteUser = Effect.map(user, (name) => void log.push(name))
const as = (name: string, effect: Effect.Effect<unknown, unknown, User>) =>
  Effect.runPromise(Effect.provideService(effect, User, name))

const listeners: [string, (s: Scope) => () => unknown][] = [
  ["s.spawn", (s) => () => s.spawn(noteUser)],
  ["s.defer", (s) => () => s.defer(() => noteUser)],
  ["s.acquire", (s) => () => s.acquire(noteUser, () => {})],
  ["bind", () => bind(() => spawn(noteUser))],
  ["AsyncResource.bind", () => AsyncResource.bind(() => spawn(noteUser))],
]

describe.each(listeners)("a listener that uses %s", (_, listenerOf) => {
  test.each([
    ["a plain fiber", (emit: Effect.Effect<unknown>) => emit],
    ["a task's Effect work", (emit: Effect.Effect<unknown>) => toEffect(emit)],
    [
      "a fiber forked in a task",
      (emit: Effect.Effect<unknown>) => toEffect(Effect.all([emit, Effect.void], { concurrency: 2 })),
    ],
  ])("keeps its own services when %s emits", async (_, emitting) => {
    const [emitter, emitted] = [new EventEmitter(), gate()]
    const listening = as(
      "alice",
      toEffect((s) => (emitter.on("event", listenerOf(s)), emitted.promise)),
    )
    await as("bob", emitting(Effect.sync(() => emitter.emit("event"))))
    emitted.open()
    await listening
    expect(log).toEqual(["alice"])
  })
})

test("a job on a long-lived scope gets nothing from the request that starts it", async () => {
  await scope(async (server) => {
    const job = Effect.map(Effect.serviceOption(User), (found) => void log.push(found._tag))
    await as("bob", toEffect(Effect.sync(() => void server.spawn(job))))
  })
  expect(log).toEqual(["None"])
})

test("the scope's own fibers pass on what they provide, forked ones too", async () => {
  const provide = (name: string, s: Scope) =>
    Effect.provideService(
      Effect.sync(() => void s.spawn(noteUser)),
      User,
      name,
    )
  await as(
    "outer",
    toEffect((s) => Effect.all([provide("left", s), provide("right", s)], { concurrency: 2 })),
  )
  expect(log).toEqual(["left", "right"])
})

test("a fiber that the user runs passes its services on, at the root and in a task", async () => {
  const spawning = Effect.promise(() => scope(user))
  expect([await as("root", spawning), await scope(() => as("task", spawning))]).toEqual(["root", "task"])
})
