import { type Scope, sleep, spawn } from "selvedge"
import { WorkerLostError } from "selvedge/cluster"
import { describe, test } from "vitest"
import { eventually, gate, onEachBroker, rejection, Site, startServer } from "./support/brokers.ts"
import { startProgram } from "./support/processes.ts"
import { startProxy } from "./support/proxy.ts"

// These wait for real leases, so they run side by side. A loss is noticed after 1.2 leases, which leaves a busy
// machine over two seconds to spare.
const lease = 3000
const short = { lease }

const startMember = (site: Site, url = site.url, ...calls: string[]) =>
  startProgram(site.context, "member.ts", [url, site.name, String(lease), ...calls])

async function startWorker(site: Site, url = site.url) {
  const worker = startMember(site, url)
  await worker.says("ready")
  return worker
}

async function timed<A>(promise: PromiseLike<A>): Promise<[A, number]> {
  const from = performance.now()
  return [await promise, performance.now() - from]
}

onEachBroker((siteFor, kind) => {
  describe.concurrent("with real leases", () => {
    test("a killed worker is a WorkerLostError within two leases, even for a call that was cancelled or timed out", async (context) => {
      const [site, expect] = [siteFor(context), context.expect]
      const worker = await startWorker(site)
      const cluster = await site.connect(short)
      const controller = new AbortController()
      const options = [{}, { signal: controller.signal }]
      const retried = cluster.run("hold", null, { attempts: 2 })
      const calls = options.map((each) => rejection(cluster.run("hold", null, each)))
      await eventually(() => expect(worker.output().match(/started/g)).toHaveLength(3))
      calls.push(rejection(cluster.run("linger", null, { timeout: lease })))
      await worker.says("lingering")
      worker.child.kill("SIGKILL")
      controller.abort()
      const [errors, took] = await timed(Promise.all(calls))
      for (const error of errors) {
        expect(error).toBeInstanceOf(WorkerLostError)
        expect(error.message).toContain(`"${error.job}"`)
      }
      expect(errors.map((error) => error.job)).toEqual(["hold", "hold", "linger"])
      expect(took).toBeLessThan(2 * lease)
      await site.worker({ hold: () => "again" })
      expect(await retried).toBe("again")
      await eventually(async () => expect(await site.tickets()).toBe(0))
    })

    test("a frozen worker is given up, and when it thaws it cancels the job and works on", async (context) => {
      const [site, expect] = [siteFor(context), context.expect]
      const worker = await startWorker(site)
      const cluster = await site.connect(short)
      const call = rejection(cluster.run("hold"))
      await worker.says("started")
      worker.child.kill("SIGSTOP")
      const [error, took] = await timed(call)
      expect([error, took < 2 * lease]).toEqual([expect.any(WorkerLostError), true])
      const next = cluster.run("pid")
      worker.child.kill("SIGCONT")
      await worker.says("cancelled")
      expect(await next).toBe(worker.child.pid)
    })

    test("a killed caller's job is cancelled within two leases, and its queued one never starts", async (context) => {
      const [site, expect] = [siteFor(context), context.expect]
      const [started, cancelled] = [gate(), gate<string>()]
      let starts = 0
      const hold = (_: unknown, s: Scope) => {
        s.defer(({ status }) => cancelled.open(status))
        started.open()
        starts++
        return sleep("1 hour")
      }
      const worker = await site.connect(short)
      await worker.work({ hold, starts: () => starts }, { concurrency: 1 })
      const caller = startMember(site, site.url, "hold", "hold")
      await started.opened
      caller.child.kill("SIGKILL")
      const [status, took] = await timed(cancelled.opened)
      expect([status, took < 2 * lease]).toEqual(["cancelled", true])
      expect(await worker.run("starts")).toBe(1)
      await eventually(async () => expect(await site.tickets()).toBe(0))
    })

    test.for(["cut", "silence"] as const)(
      "a worker that is cut off (%s) cancels its job, and comes back when the network does",
      async (fault, context) => {
        const [site, expect] = [siteFor(context), context.expect]
        const proxy = await startProxy(site.url, context)
        const worker = await startWorker(site, proxy.url)
        const cluster = await site.connect(short)
        const call = rejection(cluster.run("hold"))
        await worker.says("started")
        proxy[fault]()
        expect((await timed(worker.says("cancelled")))[1]).toBeLessThan(2 * lease)
        expect(await call).toBeInstanceOf(WorkerLostError)
        await eventually(() => expect(worker.output()).toContain("SELVEDGE_BROKER_UNREACHABLE"))
        expect(worker.output()).not.toContain(new URL(site.url).password)
        proxy.mend()
        expect(await cluster.run("pid")).toBe(worker.child.pid)
      },
    )

    test.for(["cut", "silence"] as const)(
      "with the broker away (%s), calls fail, close returns and the process exits",
      async (fault, context) => {
        const [site, expect] = [siteFor(context), context.expect]
        const proxy = await startProxy(site.url, context)
        const worker = startProgram(context, "closer.ts", [proxy.url, site.name, String(lease)])
        await worker.says("ready")
        const cluster = await site.connect(short, proxy.url)
        const running = rejection(cluster.run("hold"))
        await worker.says("started")
        proxy[fault]()
        const queued = rejection(cluster.run("pid"))
        worker.child.kill("SIGTERM")
        await cluster.close()
        expect([await running, await queued]).toEqual([
          expect.any(WorkerLostError),
          expect.any(WorkerLostError),
        ])
        expect((await queued).message).toMatch(/out of reach.*never started/)
        expect(await worker.ended).toEqual({ code: 0, output: expect.stringContaining("closed") })
      },
    )

    test.for(["worker", "caller"] as const)(
      "a short outage that leaves the %s's connections dead for good loses no call, result or cancel",
      async (side, context) => {
        const [site, expect] = [siteFor(context), context.expect]
        const proxy = await startProxy(site.url, context)
        const urlOf = (who: typeof side) => (who === side ? proxy.url : site.url)
        const worker = await site.connect(short, urlOf("worker"))
        const cluster = await site.connect(short, urlOf("caller"))
        const started: string[] = []
        const mayEnd = gate()
        const step = (name: string) => {
          started.push(name)
          return name === "held" ? sleep("1 hour") : mayEnd.opened.then(() => name)
        }
        await worker.work({ step }, { concurrency: 4 })
        const held = [1, 2].map(() => spawn(() => cluster.run("step", "held")))
        const calls = [cluster.run("step", "running")]
        await eventually(() => expect(started).toHaveLength(3))
        proxy.silence()
        mayEnd.open()
        void held[0]!.cancel()
        calls.push(cluster.run("step", "late"))
        await sleep(lease / 3)
        proxy.mend()
        expect(await Promise.all(calls)).toEqual(["running", "late"])
        await sleep(lease * 1.5)
        expect([held.map(({ state }) => state), started.length]).toEqual([["cancelled", "running"], 4])
        await held[1]!.cancel()
      },
    )

    test("a worker that is cut off for a third of its lease loses nothing", async (context) => {
      const [site, expect] = [siteFor(context), context.expect]
      const proxy = await startProxy(site.url, context)
      const worker = await startWorker(site, proxy.url)
      const cluster = await site.connect(short)
      const call = spawn(() => cluster.run("hold"))
      await worker.says("started")
      proxy.cut()
      await sleep(lease / 3)
      proxy.mend()
      await sleep(lease * 1.5)
      expect([call.state, worker.output()]).toEqual(["running", expect.not.stringContaining("cancelled")])
      await call.cancel()
      expect(call.state).toBe("cancelled")
    })

    test("a large input on a slow network does not cost the worker its lease", async (context) => {
      const site = siteFor(context)
      const proxy = await startProxy(site.url, context, 2500)
      await (await site.connect(short, proxy.url)).work({ size: (bytes: Buffer) => bytes.length })
      const size = 20 * 1024 * 1024
      context.expect(await (await site.connect()).run("size", Buffer.alloc(size))).toBe(size)
    })

    test("close does not wait for ever for a call that no worker can take", async (context) => {
      const cluster = await siteFor(context).connect(short)
      const call = rejection(cluster.run("pid"))
      await cluster.close()
      context.expect((await call).message).toContain("no worker has that job")
    })

    test("a restart of the broker, well within the lease, loses no call, result or cancel", async (context) => {
      const server = await startServer(kind)
      context.onTestFinished(server.close)
      const [site, expect] = [new Site(server.url, context), context.expect]
      const log: string[] = []
      const mayEnd = gate()
      const jobs = {
        step(name: string, s: Scope) {
          log.push(name)
          s.defer(({ status }) => log.push(`${name} ${status}`))
          return name === "held" ? sleep("1 hour") : mayEnd.opened.then(() => name)
        },
      }
      const worker = await site.worker(jobs, { concurrency: 2 })
      const cluster = await site.connect()
      const held = spawn(() => cluster.run("step", "held"))
      const calls = [cluster.run("step", "running")]
      await eventually(() => expect(log).toHaveLength(2))
      calls.push(cluster.run("step", "queued"))
      await eventually(async () => expect(await site.tickets()).toBe(3))
      await server.stop()
      mayEnd.open()
      const cancelled = held.cancel()
      calls.push(cluster.run("step", "late"))
      await server.start()
      expect(await Promise.all(calls)).toEqual(["running", "queued", "late"])
      await cancelled
      expect([held.state, log.length]).toEqual(["cancelled", 8])
      expect(log).toContain("held cancelled")
      await Promise.all([cluster.close(), worker.close()])
    })
  })
})
