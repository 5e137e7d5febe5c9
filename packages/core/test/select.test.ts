import * as fc from "fast-check"
import { CancelledError, Channel, ChannelClosedError, select, spawn, TimeoutError } from "selvedge"
import { describe, expect, test } from "vitest"
import { advance, forever, isolateTests, settle, thrownBy } from "./support.ts"

isolateTests()

const pair = (capacity = 0) => [new Channel<number>(capacity), new Channel<number>(capacity)] as const

describe("select", () => {
  test("takes one item, from the first channel that has one, buffered or offered", async () => {
    const [a, b] = [new Channel<number>(), new Channel<number>(1)]
    b.trySend(2)
    const sent = a.send(1)
    expect([await select([a, b]), b.size]).toEqual([{ channel: a, value: 1 }, 1])
    await sent
  })

  test("takes only the first of two that are sent in one tick", async () => {
    const [a, b] = pair()
    const selected = select([a, b, a])
    expect([b.trySend(2), a.trySend(1), (await selected).channel === b]).toEqual([true, false, true])
  })

  test("keeps its place among a channel's receivers", async () => {
    const [a, b] = pair()
    const waiting = [a.receive(), select([b, a]).then(({ value }) => value), a.receive()]
    for (const item of [1, 2, 3]) a.trySend(item)
    expect(await Promise.all(waiting)).toEqual([1, 2, 3])
  })

  test("skips a channel that is closed and empty, and throws once all are", async () => {
    const [a, b] = pair(1)
    const first = select([a, b])
    a.close()
    b.trySend(1)
    b.trySend(2)
    expect([(await first).value, (await select([a, b])).value]).toEqual([1, 2])
    const last = thrownBy(select([a, b]))
    b.close()
    expect([await last, await thrownBy(select([a, b]))]).toEqual(
      Array(2).fill(expect.any(ChannelClosedError)),
    )
  })

  test("a timeout or a cancel takes nothing, even from inside an abort listener", async () => {
    const [a, b] = pair()
    const timedOut = thrownBy(select([a, b], { timeout: 5 }))
    await advance(5)
    let sent
    const task = spawn(
      (s) => (s.signal.addEventListener("abort", () => (sent = a.trySend(1))), select([a, b])),
    )
    await task.cancel()
    expect([await timedOut, await thrownBy(task), sent]).toEqual([
      expect.any(TimeoutError),
      expect.any(CancelledError),
      false,
    ])
  })

  test.each([
    [new Channel(), /channels must be an array/],
    [[], /channels is empty/],
    [[new Channel(), Promise.resolve()], /channels\[1\] must be a Channel/],
  ])("names bad channels: %o", (channels, message) =>
    expect(select(channels as never)).rejects.toThrow(message),
  )

  test("no item is lost or doubled, however sends, selects and cancels interleave", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(2), fc.array(fc.nat(4), { maxLength: 40 }), async (capacity, steps) => {
        const channels = pair(capacity)
        const [sent, taken]: [number[], number[]] = [[], []]
        const selectors = []
        for (const [item, step] of steps.entries()) {
          if (step < 2 && channels[step]!.trySend(item)) sent.push(item)
          if (step === 2) selectors.push(spawn(async () => taken.push((await select(channels)).value)))
          if (step === 3) selectors.shift()?.cancel()
          if (step === 4) await Promise.resolve()
        }
        await Promise.all(selectors.map((task) => task.cancel()))
        await settle()
        for (const channel of channels) while (channel.size > 0) taken.push(channel.tryReceive()!.value)
        expect(taken.toSorted((x, y) => x - y)).toEqual(sent)
      }),
      { seed: 9, numRuns: 200 },
    ))
})

describe("trySend and tryReceive", () => {
  test("never wait, and say what they did", () => {
    const channel = new Channel<undefined>(1)
    expect([channel.tryReceive(), channel.trySend(undefined), channel.trySend(undefined)]).toEqual([
      undefined,
      true,
      false,
    ])
    channel.close()
    expect([channel.tryReceive(), channel.tryReceive(), channel.trySend(undefined)]).toStrictEqual([
      { value: undefined },
      undefined,
      false,
    ])
  })

  test("tryReceive lets a waiting sender in, in order", async () => {
    const channel = new Channel<number>(1)
    const sends = [channel.send(1), channel.send(2), channel.send(3)]
    expect([1, 2, 3].map(() => channel.tryReceive()?.value)).toEqual([1, 2, 3])
    await Promise.all(sends)
  })

  test("they work in a cancelled task, and refuse a promise", async () => {
    const channel = new Channel<unknown>(1)
    await spawn(() => forever().finally(() => channel.trySend("last words"))).cancel()
    expect(channel.tryReceive()).toEqual({ value: "last words" })
    expect(() => channel.trySend(Promise.resolve())).toThrow(/trySend\(\{ item \}\)/)
  })
})
