import { FLOOR, OURS, planFor, type Workload } from "../workload.ts"

interface Pipe {
  send(item: number): Promise<void>
  receive(): Promise<number>
}

/** One slot and one receiver, with no limit, timeout or cancel: just enough for this workload. */
class Mailbox implements Pipe {
  #item: number | undefined
  #wake: ((item: number) => void) | undefined

  async send(item: number): Promise<void> {
    if (this.#wake === undefined) this.#item = item
    else this.#wake(item)
    this.#wake = undefined
  }

  receive(): Promise<number> {
    const item = this.#item
    this.#item = undefined
    return item === undefined ? new Promise((resolve) => (this.#wake = resolve)) : Promise.resolve(item)
  }
}

async function answer(ping: Pipe, pong: Pipe, trips: number): Promise<void> {
  for (let trip = 0; trip < trips; trip++) await pong.send((await ping.receive()) + 1)
}

async function ask(ping: Pipe, pong: Pipe, trips: number): Promise<number> {
  let count = 0
  for (let trip = 0; trip < trips; trip++) {
    await ping.send(count)
    count = await pong.receive()
  }
  return count
}

export const channel: Workload = {
  id: "channel",
  title: "A round trip between two tasks",
  meter: "time",
  plan: planFor(10_000),
  targets: { "Effect Queue": 1 },
  expected: (items) => items.length,
  sides: {
    async [OURS]() {
      const { Channel, scope } = await import("selvedge")
      return {
        run: ({ size }) =>
          scope((s) => {
            const [ping, pong] = [new Channel<number>(1), new Channel<number>(1)]
            s.spawn(() => answer(ping, pong, size))
            return ask(ping, pong, size)
          }),
      }
    },
    async "Effect Queue"() {
      const { Effect, Queue } = await import("effect")
      return {
        run: ({ size }) =>
          Effect.runPromise(
            Effect.gen(function* () {
              const [ping, pong] = [yield* Queue.bounded<number>(1), yield* Queue.bounded<number>(1)]
              yield* Effect.forkChild(
                Effect.gen(function* () {
                  for (let trip = 0; trip < size; trip++)
                    yield* Queue.offer(pong, (yield* Queue.take(ping)) + 1)
                }),
              )
              let count = 0
              for (let trip = 0; trip < size; trip++) {
                yield* Queue.offer(ping, count)
                count = yield* Queue.take(pong)
              }
              return count
            }),
          ),
      }
    },
    async [FLOOR]() {
      return {
        async run({ size }) {
          const [ping, pong] = [new Mailbox(), new Mailbox()]
          const [, count] = await Promise.all([answer(ping, pong, size), ask(ping, pong, size)])
          return count
        },
      }
    },
  },
}
