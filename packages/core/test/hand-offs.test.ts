import {
  CancelledError,
  Channel,
  ChannelClosedError,
  detached,
  Mutex,
  Semaphore,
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
  microtasks,
  note,
  settle,
  thrownBy,
  watch,
} from "./support.ts"

isolateTests()

describe.each(kinds)("8. no permit is lost: $name work", (k) => {
  test("first come, first served, up to the number of permits", async () => {
    const semaphore = new Semaphore(2)
    const run = (id: number) => semaphore.run(k.steps(k.act(note(id)), k.sleep(5), k.value(id)))
    const results = [1, 2, 3, 4, 5].map(run)
    expect([log, semaphore.available]).toEqual([[1, 2], 0])
    await advance(5)
    results.push(run(6))
    await advance(10)
    expect(await Promise.all(results)).toEqual([1, 2, 3, 4, 5, 6])
    expect([log, semaphore.available]).toEqual([[1, 2, 3, 4, 5, 6], 2])
  })

  test("the permit is held through cleanup, and freed after a failure", async () => {
    const mutex = new Mutex()
    const failed = thrownBy(
      mutex.run(k.steps(k.cleanup(k.steps(k.sleep(5), k.act(note("cleaned")))), k.fail("no"))),
    )
    mutex.run(k.act(note("next")))
    await advance(5)
    expect([await failed, log, mutex.available]).toEqual(["no", ["cleaned", "next"], 1])
  })

  test.each(["free", "held"])(
    "a cancel at any step leaves exactly one permit, when it was %s",
    async (state) => {
      const ran = new Set<boolean>()
      for (let step = 0; step < 25; step++) {
        log.length = 0
        const mutex = new Mutex()
        const holder = state === "held" && mutex.run(() => microtasks(6))
        const taker = spawn(() => microtasks(1).then(() => mutex.run(k.steps(k.act(note("ran")), k.never))))
        await microtasks(step)
        taker.cancel()
        expect(await mutex.run(() => mutex.available)).toBe(0)
        await Promise.all([holder, taker.outcome()])
        expect(mutex.available).toBe(1)
        ran.add(log.length > 0)
      }
      expect(ran).toEqual(new Set([false, true]))
    },
  )

  test("a waiter that is cancelled or times out settles at once, and never runs", async () => {
    const mutex = new Mutex()
    await using _holder = spawn(() => mutex.run(k.never))
    await spawn(() => mutex.run(k.act(note("ran")))).cancel()
    const late = thrownBy(mutex.run(k.act(note("ran")), { timeout: 5 }))
    await advance(5)
    expect([await late, log, mutex.available]).toEqual([expect.any(TimeoutError), [], 0])
  })
})

describe("8. no item is lost", () => {
  test("a buffer takes items up to its capacity, and keeps their order", async () => {
    const channel = new Channel<number | undefined>(2)
    const sends = [1, undefined, 3, 4].map((item) => watch(channel.send(item)))
    await settle()
    expect([channel.size, ...sends.map((send) => send.state)]).toEqual([
      2,
      "resolved",
      "resolved",
      "pending",
      "pending",
    ])
    expect(await Promise.all(sends.map(() => channel.receive()))).toEqual([1, undefined, 3, 4])
  })

  test("capacity 0 is a rendezvous", async () => {
    const channel = new Channel<number>(0)
    const sent = watch(channel.send(1))
    await settle()
    expect([sent.state, channel.size]).toEqual(["pending", 0])
    expect(await channel.receive()).toBe(1)
    await settle()
    expect(sent.state).toBe("resolved")
  })

  test.each(["send", "cancel"])("a send and the receiver's cancel in one tick, %s first", async (first) => {
    const channel = new Channel<string>(1)
    const receiver = spawn(async () => log.push(await channel.receive()))
    if (first === "cancel") receiver.cancel()
    channel.send("item")
    await receiver.cancel()
    expect([log, channel.size]).toEqual(first === "send" ? [["item"], 0] : [[], 1])
  })

  test.each(["receive", "cancel"])(
    "a receive and the sender's cancel in one tick, %s first",
    async (first) => {
      const channel = new Channel<string>(0)
      const sender = spawn(() => channel.send("item").then(note("sent")))
      if (first === "cancel") sender.cancel()
      const received = watch(channel.receive({ timeout: 1 }))
      await sender.cancel()
      await advance(1)
      expect([log, received.result]).toEqual(
        first === "receive" ? [["sent"], "item"] : [[], expect.any(TimeoutError)],
      )
    },
  )

  test("a receiver that is marked but not yet told takes nothing", async () => {
    const channel = new Channel<string>(1)
    await spawn((s) => {
      spawn(async () => log.push(await channel.receive()))
      s.signal.addEventListener("abort", () => void detached(() => channel.send("item")))
    }).cancel()
    expect([log, channel.size]).toEqual([[], 1])
  })

  test("a wait that times out sends or takes nothing", async () => {
    const [full, empty] = [new Channel<number>(1), new Channel<number>(1)]
    await full.send(1)
    const errors = [thrownBy(full.send(2, { timeout: 5 })), thrownBy(empty.receive({ timeout: "5 millis" }))]
    await advance(5)
    expect(await Promise.all(errors)).toEqual([expect.any(TimeoutError), expect.any(TimeoutError)])
    await empty.send(3)
    expect([await full.receive(), full.size, empty.size]).toEqual([1, 0, 1])
  })

  test("close refuses sends and wakes waiters, but the buffer can be drained", async () => {
    const [full, empty] = [new Channel<number>(1), new Channel<number>(1)]
    await full.send(1)
    const refused = [thrownBy(full.send(2)), thrownBy(empty.receive({ timeout: 1000 }))]
    for (const channel of [full, empty, full]) channel.close()
    expect(await full.receive()).toBe(1)
    refused.push(thrownBy(full.send(3)), thrownBy(full.receive()))
    expect(await Promise.all(refused)).toEqual(Array(4).fill(expect.any(ChannelClosedError)))
  })

  test("for await ends at close, and a break leaves the channel open", async () => {
    const channel = new Channel<number>(0)
    spawn(async () => {
      for (const item of [1, 2, 3]) await channel.send(item)
      channel.close()
    })
    for await (const item of channel) if (log.push(item)) break
    for await (const item of channel) log.push(item)
    expect(log).toEqual([1, 2, 3])
  })

  test("two tasks can share an iterator, and a cancel hits only its own", async () => {
    const channel = new Channel<number>(0)
    const iterator = channel[Symbol.asyncIterator]()
    const [leaves, stays] = [spawn(() => iterator.next()), spawn(() => iterator.next())]
    await leaves.cancel()
    await channel.send(1)
    expect([await thrownBy(leaves), await stays]).toEqual([
      expect.any(CancelledError),
      { done: false, value: 1 },
    ])
  })

  test("a loop can go on from an iterator that has been read", async () => {
    const channel = new Channel<number>(3)
    for (const item of [1, 2, 3]) channel.trySend(item)
    channel.close()
    const iterator = channel[Symbol.asyncIterator]()
    await iterator.next()
    for await (const item of iterator) log.push(item)
    expect(log).toEqual([2, 3])
  })

  test("a task is refused as an item, and passes in a box", async () => {
    await using task = spawn(forever)
    const channel = new Channel<unknown>(1)
    await expect(channel.send(task)).rejects.toThrow(/Box it: send\({ item }\)/)
    await channel.send({ task })
    expect(await channel.receive()).toEqual({ task })
  })
})
