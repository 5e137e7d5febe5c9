// Core's guarantees 7 to 10, under every schedule: no error, item, timer or context goes astray.
import { AsyncLocalStorage } from "node:async_hooks"
import {
  bind,
  Channel,
  map,
  retry,
  type Scope,
  scope,
  Semaphore,
  sleep,
  spawn,
  timeout,
  suppressedErrors,
} from "selvedge"
import { describe, expect, test } from "vitest"
import { BOTH, sweep, underCancel } from "./support.ts"

describe("no error is lost", () => {
  test("of two children and a cleanup that all fail", () =>
    sweep(["a", "b"], async (sim) => {
      const fail = (name: string) => () => sim.io(name).then(() => Promise.reject(new Error(name)))
      const outcome = await underCancel(sim, (self) => {
        self.defer(fail("c"))
        for (const name of ["a", "b"]) self.spawn(fail(name))
      })
      if (outcome.status !== "failed") return outcome.status
      const errors = [outcome.error, ...suppressedErrors(outcome.error)] as Error[]
      expect(errors.map(({ message }) => message).toSorted()).toEqual(["a", "b", "c"])
      return errors[0]!.message
    }))

  test("when a body catches an inner failure while its own child fails", () =>
    sweep(["outer"], async (sim) => {
      const fail = (name: string) => () => sim.io(name).then(() => Promise.reject(name))
      const body = async () => {
        spawn(fail("outer"))
        await scope(() => void spawn(fail("inner"))).catch(() => {})
        await sleep(Infinity)
      }
      return scope(body).then(String, String)
    }))

  test("retry never retries a cancellation", () =>
    sweep(["cancelled", "failed"], async (sim) => {
      let triedLate = false
      const { status } = await underCancel(sim, ({ signal }) => {
        const attempt = async () => {
          triedLate ||= signal.aborted
          await sim.io("try", { signal })
          throw new Error("again")
        }
        return retry(attempt, { attempts: 3, delay: 10 })
      })
      expect(triedLate).toBe(false)
      return status
    }))
})

describe("no hand-off is lost", () => {
  test("a permit goes on to the next taker, and is never doubled", () =>
    sweep(BOTH, async (sim) => {
      const semaphore = new Semaphore(1)
      let inside = 0
      const work = () =>
        semaphore.run(async (self) => {
          expect(++inside).toBe(1)
          self.defer(() => sim.io("clean up").then(() => inside--))
          await sleep(1)
        })
      const [first, middle, last] = [spawn(work), spawn(work), spawn(work)]
      sim.anytime(() => first.cancel())
      sim.anytime(() => middle.cancel())
      // The cancel may also come in the very step in which the permit is handed over.
      if (sim.choose([false, true])) void first.outcome().then(() => middle.cancel())
      await last
      expect(semaphore.available).toBe(1)
      return (await middle.outcome()).status
    }))

  test.each([0, 1])("a channel of capacity %d delivers exactly what was sent", (capacity) =>
    sweep(["", "1", "1,2"], async (sim) => {
      const channel = new Channel<number>(capacity)
      const sent: number[] = []
      const received: number[] = []
      const receive = async () => {
        for await (const item of channel) {
          received.push(item)
          await sim.io("handle")
        }
      }
      const receiver = spawn(receive)
      const sender = spawn(async () => {
        for (const item of [1, 2]) {
          await sim.io("produce")
          await channel.send(item)
          sent.push(item)
        }
      })
      sim.anytime(() => sender.cancel())
      sim.anytime(() => receiver.cancel())
      const backup = spawn(() => receiver.outcome().then(receive))
      await sender.outcome()
      channel.close()
      await backup
      expect(received).toEqual(sent)
      return sent.join()
    }),
  )

  test("an item that is sent while its receiver is marked, but not yet told, stays queued", () =>
    sweep(["0 received, 1 queued", "1 received, 0 queued"], async (sim) => {
      const channel = new Channel<string>(1)
      let received = 0
      let sent = false
      const send = bind(() => void (sent || ((sent = true), channel.send("item"))))
      const outcome = underCancel(sim, async (self) => {
        self.signal.addEventListener("abort", send)
        await spawn(() => channel.receive().then(() => received++))
      })
      await sim.io().then(send)
      await outcome
      return `${received} received, ${channel.size} queued`
    }))
})

test("map keeps its limit, and starts nothing after a failure or a cancel", () =>
  sweep(["cancelled", "failed"], async (sim) => {
    let running = 0
    let most = 0
    let startedLate = false
    const work = async (item: number, { signal }: Scope) => {
      startedLate ||= signal.aborted
      most = Math.max(most, ++running)
      await sim.io(`item ${item}`, { signal }).finally(() => running--)
      if (item === 2) throw new Error("bad item")
    }
    const { status } = await underCancel(sim, () => map([0, 1, 2, 3], work, { concurrency: 2 }))
    expect([running, most, startedLate]).toEqual([0, 2, false])
    return status
  }))

// The explorer reports any timer that is left as a leak.
test("nothing piles up: no timer outlives its wait", () =>
  sweep(["cancelled", "failed", "succeeded"], async (sim) => {
    const channel = new Channel<void>(1)
    void sim.io("send").then(() => channel.send())
    return (await underCancel(sim, () => timeout("12 hours", () => channel.receive({ timeout: "1 day" }))))
      .status
  }))

test("context stays put, whoever wakes or cancels the task", () =>
  sweep(BOTH, async (sim) => {
    const store = new AsyncLocalStorage<string>()
    const seen = new Set<unknown>()
    const note = () => void seen.add(store.getStore())
    const task = store.run("owner", () =>
      spawn(async (self) => {
        self.signal.addEventListener("abort", note)
        self.defer(note)
        await sleep(1).finally(note)
      }),
    )
    sim.anytime(() => store.run("canceller", () => task.cancel()))
    const { status } = await task.outcome()
    expect([...seen]).toEqual(["owner"])
    return status
  }))
