// Services that block on a queue or a task while they hold a lock.
// They are modelled on bugs in GoBench, the suite of Go concurrency bugs: https://github.com/timmyyuan/gobench
import { abandonOnCancel, Channel, checkpoint, Mutex, race, spawn } from "selvedge"
import { deferred, type RaceProgram } from "./program.ts"

const broadcaster: RaceProgram = {
  id: "kubernetes 1321",
  source: "https://github.com/kubernetes/kubernetes/pull/1321",
  kind: "deadlock",
  message: /broadcaster waits.*Channel\.send.*subscriber waits.*a Mutex/s,
  async run(sim, fixed) {
    const lock = new Mutex()
    const events = new Channel<number>()
    const [stopped, stop] = deferred()
    let subscribed = true
    spawn(async function broadcaster() {
      for (const event of [1, 2]) {
        await sim.io("next event")
        await lock.run(async () => {
          if (subscribed) await race([() => events.send(event), () => abandonOnCancel(stopped)])
        })
      }
    })
    spawn(async function subscriber() {
      await events.receive()
      await sim.io("handle event")
      if (fixed) stop()
      await lock.run(() => (subscribed = false))
      stop()
    })
  },
}

const writerAndCloser: RaceProgram = {
  id: "kubernetes 6632",
  source: "https://github.com/kubernetes/kubernetes/pull/6632",
  kind: "deadlock",
  message: /monitor waits.*a Mutex.*writer waits.*Channel\.send/s,
  async run(sim, fixed) {
    const lock = new Mutex()
    const resets = new Channel<"reset">()
    const [closing, close] = deferred()
    let open = true
    spawn(async function monitor() {
      const drain = async (): Promise<void> => {
        for await (const _ of resets);
      }
      const draining = spawn(drain)
      await closing
      if (!fixed) await draining.cancel()
      await lock.run(() => (open = false))
      resets.close()
    })
    spawn(async function writer() {
      await lock.run(async () => {
        await sim.io("write frame")
        if (open) await resets.send("reset")
      })
    })
    await sim.io("connection closes")
    close()
  },
}

const secondProducer: RaceProgram = {
  id: "kubernetes 10182",
  source: "https://github.com/kubernetes/kubernetes/pull/10182",
  kind: "deadlock",
  message: /consumer waits.*a Mutex.*producer.* waits.*Channel\.send/s,
  async run(sim, fixed) {
    const lock = new Mutex()
    const updates = new Channel<string>()
    const statuses = new Set<string>()
    spawn(async function consumer() {
      for (let count = 0; count < 2; count++) {
        const pod = await updates.receive()
        await sim.io("sync status")
        await lock.run(() => statuses.delete(pod))
      }
    })
    const produce = async (pod: string): Promise<void> => {
      await lock.run(async () => {
        statuses.add(pod)
        if (!fixed) await updates.send(pod)
      })
      if (fixed) await updates.send(pod)
    }
    spawn(() => produce("a"), { name: "producer a" })
    await sim.io("watch pods")
    await sim.io("pod b changes")
    spawn(() => produce("b"), { name: "producer b" })
  },
}

const joinUnderLock: RaceProgram = {
  id: "etcd 6873",
  source: "https://github.com/etcd-io/etcd/pull/6873",
  kind: "deadlock",
  message: /worker waits.*a Mutex.*stop waits.*task "worker"/s,
  async run(sim, fixed) {
    const lock = new Mutex()
    const updates = new Channel<string>(1)
    const worker = spawn(async function worker() {
      for await (const update of updates) {
        await sim.io(update)
        await lock.run(() => "coalesce")
      }
    })
    await updates.send("read update")
    await sim.io("stop request")
    await sim.io("find the watcher")
    spawn(async function stop() {
      await lock.run(async () => {
        updates.close()
        if (!fixed) await worker
      })
      await worker
    })
  },
}

const expiryTick: RaceProgram = {
  id: "etcd 7492",
  source: "https://github.com/etcd-io/etcd/pull/7492",
  kind: "deadlock",
  message: /keeper waits.*a Mutex.*producer.* waits.*Channel\.send/s,
  needs: "time",
  async run(sim, fixed) {
    const lock = new Mutex()
    const added = new Channel<number>(1)
    const tokens = new Set<number>()
    const keeper = async (): Promise<void> => {
      for (;;) {
        const token = await added.receive({ timeout: 1000 }).catch(() => checkpoint())
        if (token !== undefined) tokens.add(token)
        else await lock.run(() => tokens.clear())
      }
    }
    spawn(keeper, { daemon: true })
    for (const token of [1, 2, 3]) {
      spawn(function producer() {
        return lock.run(async () => {
          await sim.io("authenticate", { maxLatency: 1500 })
          if (fixed) tokens.add(token)
          else await added.send(token)
        })
      })
    }
  },
}

export const lockRaces: readonly RaceProgram[] = [
  broadcaster,
  writerAndCloser,
  secondProducer,
  joinUnderLock,
  expiryTick,
]
