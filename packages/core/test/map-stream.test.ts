import { Effect, Stream } from "effect"
import * as fc from "fast-check"
import { CancelledError, map, mapStream, scope, sleep, spawn, timeout, TimeoutError } from "selvedge"
import { describe, expect, test } from "vitest"
import {
  advance,
  forever,
  gate,
  isolateTests,
  log,
  microtasks,
  note,
  settle,
  throwing,
  thrownBy,
} from "./support.ts"

isolateTests()

async function collect<A>(items: AsyncIterable<A>) {
  const all: A[] = []
  for await (const item of items) all.push(item)
  return all
}

/** The first item is ready at once, and the rest wait until they are cancelled. */
const firstOnly = (item: number): unknown =>
  item === 1 ? item : forever().finally(() => settle().then(note(`stopped ${item}`)))

describe.each([
  ["map", map],
  ["mapStream", (...args: Parameters<typeof map>) => collect(mapStream(...args))],
] as [string, typeof map][])("the source of %s", (_, mapping) => {
  test("is cancelled and unlocked if it is an idle web stream", async () => {
    const stream = new ReadableStream<number>({
      start: (source) => source.enqueue(1),
      cancel: (why) => void log.push(why),
    })
    const failure = thrownBy(mapping(stream, (item) => item, { timeout: 30 }))
    await advance(30)
    expect([await failure, log, stream.locked]).toEqual([
      expect.any(TimeoutError),
      [expect.any(CancelledError)],
      false,
    ])
  })

  test("is refused if it is an Effect, which is iterable", async () => {
    const mapped = async () => mapping(Effect.succeed([1, 2]), note("started"))
    await expect(mapped()).rejects.toThrow(/items must be an iterable.*await scope\(effect\)/)
  })

  test("is read to its end, or fails with its error, if it is a web stream", async () => {
    const ending = (end: (source: ReadableStreamDefaultController) => void) =>
      new ReadableStream<number>({ start: (source) => source.enqueue(1), pull: end })
    expect(
      await mapping(
        ending((source) => source.close()),
        (item) => item,
      ),
    ).toEqual([1])
    expect(
      await thrownBy(
        mapping(
          ending((source) => source.error("broken")),
          (item) => item,
        ),
      ),
    ).toBe("broken")
  })

  test("gives onSkip an item that comes after the cancel, and waits for onSkip", async () => {
    const pulled = gate()
    const items = (async function* () {
      yield await pulled.promise.then(() => "late")
    })()
    const task = spawn(() => mapping(items, note("started"), { onSkip: (item) => settle().then(note(item)) }))
    const cancelled = task.cancel()
    pulled.open()
    await cancelled
    expect(log).toEqual(["late"])
  })

  test("has each pulled item either started or skipped, whenever the cancel lands", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(40), fc.integer({ min: 1, max: 3 }), async (delay, concurrency) => {
        const [pulled, handled]: [number[], number[]] = [[], []]
        const items = (async function* () {
          for (let item = 0; item < 8; item++) yield (pulled.push(item), item)
        })()
        const handle = async (item: number) => void handled.push(item)
        const task = spawn(() => mapping(items, handle, { concurrency, onSkip: handle }))
        await microtasks(delay)
        await task.cancel()
        expect(handled).toEqual(pulled)
      }),
      { seed: 9 },
    ))
})

describe("mapStream", () => {
  test.each([
    [false, [10, 20, 30]],
    [true, [30, 10, 20]],
  ])("with ordered: %s gives %o", async (ordered, expected) => {
    const results = collect(
      mapStream([30, 10, 20], (millis) => sleep(millis).then(() => millis), { ordered }),
    )
    await advance(30)
    expect(await results).toEqual(expected)
  })

  test("starts nothing before the first pull, and counts unread results against the limit", async () => {
    const stream = mapStream([1, 2, 3, 4, 5], (item) => log.push(item), {
      concurrency: 2,
      onDiscard: (value) => log.push(`unread ${value}`),
    })
    await settle()
    expect(log).toEqual([])
    await stream.next()
    await settle()
    expect(log).toEqual([1, 2, 3])
    await stream.return!()
    expect([log.slice(3).map(String).toSorted(), await stream.next()]).toEqual([
      ["unread 2", "unread 3"],
      { done: true, value: undefined },
    ])
  })

  test("leaving the loop cancels the rest and waits for it", async () => {
    for await (const _ of mapStream([1, 2, 3], firstOnly)) break
    expect(log).toEqual(["stopped 2", "stopped 3"])
  })

  test("so does a cancel of the task that loops, though the work is another's", async () => {
    const stream = mapStream([2], firstOnly)
    await spawn(() => collect(stream).finally(note("finally"))).cancel()
    expect(log).toEqual(["stopped 2", "finally"])
  })

  test("a single pull that times out takes nothing, and the work goes on", async () => {
    const stream = mapStream([10], (millis) => sleep(millis).then(() => "done"))
    const gaveUp = thrownBy(timeout(5, () => stream.next()))
    await advance(10)
    expect([await gaveUp, await collect(stream)]).toEqual([expect.any(TimeoutError), ["done"]])
  })

  test("a failure stops the rest, is thrown in the loop, and spares the scope that catches it", async () => {
    const failing = (item: number) => (item === 3 ? settle().then(throwing("bad item")) : firstOnly(item))
    const caught = await scope(() => thrownBy(collect(mapStream([1, 2, 3], failing))))
    expect([caught, log]).toEqual(["bad item", ["stopped 2"]])
  })

  test("a failure that nobody reads fails the scope at its end, or is thrown as the loop is left", async () => {
    const failing = () => mapStream([1, 2], (item) => (item === 1 ? item : settle().then(throwing("unread"))))
    const abandoned = scope(async () => (await failing().next(), await settle(), await settle()))
    const left = scope(async () => {
      for await (const _ of failing()) break
    })
    expect(await Promise.all([thrownBy(abandoned), thrownBy(left)])).toEqual(["unread", "unread"])
  })

  test("the work belongs to the caller, and ends with its body", async () => {
    const stream = await scope(async (s) => {
      s.defer(note("released"))
      const own = mapStream([1, 2], firstOnly)
      await scope(() => own.next())
      await settle()
      log.push("body ends")
      return own
    })
    expect(log).toEqual(["body ends", "stopped 2", "released"])
    expect(await thrownBy(stream.next())).toBeInstanceOf(CancelledError)
  })

  test("one that is first pulled after its caller has ended starts nothing, and says so", async () => {
    const stream = await scope(() => mapStream([1], note("started")))
    expect([await thrownBy(collect(stream)), log]).toEqual([expect.any(CancelledError), []])
  })

  test("Effect's Stream can read it", async () => {
    const stream = Stream.fromAsyncIterable(
      mapStream([1, 2, 3], (item) => Effect.succeed(item * 2)),
      (error) => error,
    )
    expect(await Effect.runPromise(Stream.runCollect(stream))).toEqual([2, 4, 6])
  })

  test("bad arguments throw at once", () => {
    expect(() => mapStream(5 as never, () => {})).toThrow(/mapStream\(.*items must be an iterable/)
    expect(() => mapStream([], () => {}, { concurrency: 0 })).toThrow(/concurrency must be/)
    expect(() => mapStream([], () => {}, { ordered: "yes" as never })).toThrow(/options.ordered must be/)
    expect(() => mapStream([], () => {}, { onSkip: 1 as never })).toThrow(/options.onSkip must be/)
  })
})

test("a source whose return fails under a cancel fails the task, and its last item is not lost", async () => {
  const [pull, broken] = [gate<IteratorResult<string>>(), new Error("could not close")]
  const source = {
    [Symbol.asyncIterator]: () => ({ next: () => pull.promise, return: () => Promise.reject(broken) }),
  }
  const task = spawn(() => map(source, forever, { concurrency: 1, onSkip: (item) => log.push(item) }), {
    isolated: true,
  })
  const outcome = task.outcome()
  task.cancel()
  pull.open({ value: "last" })
  expect([await outcome, log]).toMatchObject([{ status: "failed", error: broken }, ["last"]])
})
