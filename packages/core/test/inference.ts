// Never run: types.test.ts has the compiler check it.
import { Effect, type Fiber, type Scope as EffectScope } from "effect"
import {
  abandonOnCancel,
  all,
  allSettled,
  any,
  bind,
  Channel,
  detached,
  every,
  map,
  mapStream,
  Mutex,
  openScope,
  type Outcome,
  race,
  retry,
  type Scope,
  scope,
  select,
  shared,
  shield,
  spawn,
  type Task,
  timeout,
  toEffect,
  toScopedEffect,
} from "selvedge"
import { expectTypeOf } from "vitest"

declare const count: Effect.Effect<number, Error>
declare const scoped: Effect.Effect<string, never, EffectScope.Scope>
declare const load: () => Promise<string>
declare const flag: () => boolean

expectTypeOf(scope(flag)).toEqualTypeOf<Promise<boolean>>()
expectTypeOf(scope(load)).toEqualTypeOf<Promise<string>>()
expectTypeOf(scope(count)).toEqualTypeOf<Promise<number>>()
expectTypeOf(scope(scoped)).toEqualTypeOf<Promise<string>>()
expectTypeOf(scope(() => count)).toEqualTypeOf<Promise<number>>()
expectTypeOf(scope((s) => s.spawn(load))).toEqualTypeOf<Promise<string>>()
expectTypeOf(scope(async (s) => s)).toEqualTypeOf<Promise<Scope>>()
expectTypeOf(scope(async () => (flag() ? load() : undefined))).toEqualTypeOf<Promise<string | undefined>>()
expectTypeOf(shield(count)).toEqualTypeOf<Promise<number>>()
expectTypeOf(timeout("1 second", ({ signal }) => signal.aborted)).toEqualTypeOf<Promise<boolean>>()
expectTypeOf(retry(() => count, { attempts: 2 })).toEqualTypeOf<Promise<number>>()
expectTypeOf(new Mutex().run(load)).toEqualTypeOf<Promise<string>>()
expectTypeOf(openScope().run(count)).toEqualTypeOf<Promise<number>>()
expectTypeOf(toEffect(load)).toEqualTypeOf<Effect.Effect<string, unknown>>()
expectTypeOf(abandonOnCancel(load())).toEqualTypeOf<Promise<string>>()
expectTypeOf(detached(() => spawn(load))).toEqualTypeOf<Task<string>>()
expectTypeOf(bind((a: number) => String(a))).parameters.toEqualTypeOf<[a: number]>()

const task = spawn(count)
expectTypeOf(task).toEqualTypeOf<Task<number>>()
expectTypeOf(await task).toEqualTypeOf<number>()
expectTypeOf(task.fiber).toEqualTypeOf<Fiber.Fiber<number, unknown>>()
expectTypeOf(await task.outcome()).toEqualTypeOf<Outcome<number>>()

expectTypeOf(await all([load, count, () => count, (s) => s.signal])).toEqualTypeOf<
  [string, number, number, AbortSignal]
>()
expectTypeOf(await all([1, 2].map(() => load))).toEqualTypeOf<string[]>()
expectTypeOf(await allSettled([load, count])).toEqualTypeOf<
  [PromiseSettledResult<string>, PromiseSettledResult<number>]
>()
expectTypeOf(await race([load, count])).toEqualTypeOf<string | number>()
expectTypeOf(await any([load, flag])).toEqualTypeOf<string | boolean>()
expectTypeOf(await map(["a"], async (item) => item.length)).toEqualTypeOf<number[]>()
expectTypeOf(await map(new Channel<Date>(1), (item) => Effect.succeed(item))).toEqualTypeOf<Date[]>()

timeout(1, load, { onDiscard: (value) => expectTypeOf(value).toEqualTypeOf<string>() })
race([load, count], { onDiscard: (value) => expectTypeOf(value).toEqualTypeOf<string | number>() })
scope(async (s) => {
  const resource = await s.acquire(load, (value, outcome) => {
    expectTypeOf(value).toEqualTypeOf<string>()
    expectTypeOf(outcome).toEqualTypeOf<Outcome>()
  })
  expectTypeOf(resource).toEqualTypeOf<string>()
  expectTypeOf(s.use(task)).toEqualTypeOf<Task<number>>()
})

// @ts-expect-error A promise has already started.
spawn(load())
// @ts-expect-error So has each of these.
all([load(), load()])
// @ts-expect-error It is not a duration.
timeout("soon", load)
// @ts-expect-error The item has the wrong type.
new Channel<number>(1).send("one")
// @ts-expect-error The value is a string.
scope(load, { onDiscard: (value: number) => value })

declare const needy: Effect.Effect<number, "missing", "Db" | EffectScope.Scope>
expectTypeOf(toEffect(needy)).toEqualTypeOf<Effect.Effect<number, unknown>>()
expectTypeOf([load].map(toEffect)).toEqualTypeOf<Effect.Effect<string, unknown>[]>()
expectTypeOf(toEffect.typed(needy)).toEqualTypeOf<Effect.Effect<number, "missing", "Db">>()
expectTypeOf(toEffect.typed(() => needy)).toEqualTypeOf<Effect.Effect<number, "missing", "Db">>()
expectTypeOf(toScopedEffect(load)).toEqualTypeOf<Effect.Effect<string, unknown, EffectScope.Scope>>()
expectTypeOf(mapStream([1], load, { onSkip: (item) => item.toFixed() })).toEqualTypeOf<
  AsyncIterableIterator<string>
>()
expectTypeOf(select([new Channel<number>(), new Channel<string>()])).resolves.toEqualTypeOf<
  { channel: Channel<number>; value: number } | { channel: Channel<string>; value: string }
>()
expectTypeOf(shared(load)()).toEqualTypeOf<Promise<string>>()
expectTypeOf(shared((_key: number) => count)).toEqualTypeOf<(key: number) => Promise<number>>()
expectTypeOf(every(5, load)).toEqualTypeOf<Task<never>>()
