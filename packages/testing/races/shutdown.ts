// Services that stop while a message is still on its way. `shield` stands for a send that no cancel can reach.
// They are modelled on bugs in GoBench, the suite of Go concurrency bugs: https://github.com/timmyyuan/gobench
import { setTimeout as delay } from "node:timers/promises"
import { abandonOnCancel, Channel, race, scope, shield, spawn } from "selvedge"
import { deferred, type RaceProgram } from "./program.ts"

const errorAfterStop: RaceProgram = {
  id: "kubernetes 25331",
  source: "https://github.com/kubernetes/kubernetes/pull/25331",
  kind: "deadlock",
  message: /watcher \(cancelled\) waits.*Channel\.send/s,
  async run(sim, fixed) {
    const results = new Channel<Error>()
    const watcher = spawn(async function watcher() {
      await sim.io("watch fails")
      const send = (): Promise<void> => results.send(new Error("the watch broke"))
      await (fixed ? send() : shield(send))
    })
    const consumer = spawn(async function consumer(self) {
      self.defer(() => watcher.cancel())
      await results.receive()
    })
    sim.anytime(() => consumer.cancel())
    await consumer.outcome()
  },
}

const pollerOutlivesCaller: RaceProgram = {
  id: "kubernetes 70277",
  source: "https://github.com/kubernetes/kubernetes/pull/70277",
  kind: "leak",
  message: /setTimeout\(100\) is pending at .*shutdown\.ts/,
  needs: "time",
  async run(sim, fixed) {
    const server = new AbortController()
    const caller = spawn(async function waitFor({ signal }) {
      const [ready, setReady] = deferred()
      const poll = async (until: AbortSignal): Promise<void> => {
        for (let tries = 0; tries < 3; tries++) await delay(100, undefined, { signal: until })
        setReady()
      }
      poll(fixed ? signal : server.signal).catch(() => "stopped")
      await abandonOnCancel(ready)
    })
    sim.anytime(() => caller.cancel())
    await caller.outcome()
  },
}

const statusAfterStop: RaceProgram = {
  id: "etcd 6857",
  source: "https://github.com/etcd-io/etcd/pull/6857",
  kind: "deadlock",
  message: /status waits for Channel\.send/,
  async run(sim, fixed) {
    const requests = new Channel<"status">()
    const loop = spawn(async function loop() {
      for await (const _ of requests);
    })
    spawn(async function status() {
      await sim.io("status request")
      if (fixed) await race([() => requests.send("status"), () => loop.outcome()])
      else await requests.send("status")
    })
    await sim.io("stop request")
    await loop.cancel()
  },
}

const producerFillsQueue: RaceProgram = {
  id: "cockroach 18101",
  source: "https://github.com/cockroachdb/cockroach/pull/18101",
  kind: "deadlock",
  message: /producer \(cancelled\) waits.*Channel\.send/s,
  async run(sim, fixed) {
    const restore = spawn(async function restore() {
      const ready = new Channel<number>(2)
      spawn(async function producer() {
        for (let span = 0; span < 4; span++) {
          await sim.io("split")
          await (fixed ? ready.send(span) : shield(() => ready.send(span)))
        }
        ready.close()
      })
      for await (const _ of ready);
    })
    sim.anytime(() => restore.cancel())
    await restore.outcome()
  },
}

const probeResultNotTaken: RaceProgram = {
  id: "moby 33781",
  source: "https://github.com/moby/moby/pull/33781",
  kind: "deadlock",
  message: /probe \(cancelled\) waits.*Channel\.send/s,
  async run(sim, fixed) {
    const [stopped, stop] = deferred<"stop">()
    sim.anytime(() => stop("stop"))
    await scope(async function monitor() {
      const results = new Channel<"healthy">()
      const probe = spawn(async function probe({ signal }) {
        await sim.io("health check", { signal }).catch(() => "cut short")
        await shield(() => results.send("healthy"))
      })
      if ((await race([() => results.receive(), () => abandonOnCancel(stopped)])) !== "stop") return
      void probe.cancel()
      if (fixed) await results.receive()
    })
  },
}

const closeUnderProducer: RaceProgram = {
  id: "serving 3068",
  source: "https://github.com/knative/serving/pull/3068",
  kind: "failure",
  message: /ChannelClosedError: The channel is closed/,
  async run(sim, fixed) {
    const work = new Channel<string>(1)
    let accepting = true
    spawn(async function worker() {
      for await (const job of work) await sim.io(job)
    })
    const producer = spawn(async function producer() {
      for (const job of ["first job", "second job"]) {
        if (!accepting) return
        await sim.io("prepare")
        await work.send(job)
      }
    })
    await sim.io("signal")
    await sim.io("begin shutdown")
    accepting = false
    if (fixed) await producer
    work.close()
  },
}

export const shutdownRaces: readonly RaceProgram[] = [
  errorAfterStop,
  pollerOutlivesCaller,
  statusAfterStop,
  producerFillsQueue,
  probeResultNotTaken,
  closeUnderProducer,
]
