import * as bullmq from "bullmq"
import { Redis } from "ioredis"
import { WorkerLostError } from "selvedge/cluster"
import { expect, test } from "vitest"
import { eventually, gate, onEachBroker, rejection, type Site } from "./support/brokers.ts"
import { startProxy } from "./support/proxy.ts"

/** Another release, or a damaged one: plain BullMQ that writes the messages by hand, and so pins their format. */
async function stranger(site: Site) {
  const name = `selvedge-${site.name}`
  const onRedis = site.url.startsWith("redis")
  const connection: any = onRedis ? new Redis(site.url, { maxRetriesPerRequest: null }) : site.url
  const backend: any = onRedis ? undefined : bullmq.createPostgresBackend
  const queue = new bullmq.Queue(name, { connection }, backend)
  const relay = new bullmq.Relay({
    connection,
    namespace: name,
    ...(!onRedis && { backend: bullmq.createPostgresRelayBackend as any }),
  })
  site.context.onTestFinished(async () => {
    await Promise.all([queue.close(), relay.close()])
    if (onRedis) connection.disconnect()
  })
  const inbox: any[] = []
  await relay.subscribe("node.stranger", ({ data }: any) => {
    inbox.push(...JSON.parse(data.text).map((message: object) => ({ ...message, from: data.from })))
  })
  let batch = 0
  return {
    queue,
    relay,
    inbox,
    send(to: string, message: object, v = 1) {
      const text = JSON.stringify([message])
      return relay.publish(`node.${to}`, {
        v,
        from: "stranger",
        batch: ++batch,
        at: 0,
        size: text.length,
        text,
      })
    },
    next: (type: string, call: string) =>
      eventually(() => {
        const message = inbox.find((each) => each.type === type && each.call === call)
        expect(message).toBeDefined()
        return message
      }),
    /** Takes the only ticket out of the queue. */
    async take() {
      const job = await eventually(async () => {
        const [first] = await queue.getWaiting()
        expect(first).toBeDefined()
        return first!
      })
      await job.remove()
      const [caller, call] = job.id!.split("-") as [string, string]
      return { caller, call, data: job.data }
    },
  }
}

const echo = (input: unknown) => input
/** The number 1, serialized. */
const ONE = "/w9JAg=="
const ECHO = { v: 1, name: '"echo"' }

onEachBroker((siteFor) => {
  test("a worker runs a job only once it is confirmed, and once however often it is confirmed", async (context) => {
    const site = siteFor(context)
    const inputs: unknown[] = []
    const mayEnd = gate()
    const worker = await site.worker({
      echo: (n: unknown) => (inputs.push(n), mayEnd.opened.then(() => n)),
      ping: echo,
    })
    const peer = await stranger(site)
    await peer.queue.add("call", ECHO, { jobId: "stranger-1-1" })
    const { from, claim } = await peer.next("claim", "1")
    await worker.run("ping")
    expect(inputs).toEqual([])
    for (const _ of [1, 2]) await peer.send(from, { type: "start", call: "1", claim, input: ONE })
    await worker.run("ping")
    mayEnd.open()
    expect(await peer.next("ended", "1")).toMatchObject({ ending: "succeeded", payload: ONE })
    expect(inputs).toEqual([1])
  })

  test("a ticket or an input that is damaged or of an unknown version fails that one call", async (context) => {
    const site = siteFor(context)
    const worker = await site.worker({ echo })
    const peer = await stranger(site)
    await peer.queue.add("call", { ...ECHO, v: 2 }, { jobId: "stranger-1-1" })
    await peer.queue.add("call", "nonsense", { jobId: "stranger-2-1" })
    await peer.queue.add("call", ECHO, { jobId: "stranger-3-1" })
    await peer.queue.add("foreign", null)
    expect((await peer.next("declined", "1")).problem).toMatch(/version 2 .* version 1/)
    expect((await peer.next("declined", "2")).problem).toContain("damaged")
    const { from, claim } = await peer.next("claim", "3")
    const warned = new Promise((resolve) => process.once("warning", resolve))
    await peer.relay.publish(`node.${from}`, null)
    expect(await warned).toMatchObject({ code: "SELVEDGE_UNREADABLE_MESSAGE" })
    await peer.send(from, { type: "start", call: "3", claim, input: "AAAA" })
    const { ending, payload } = await peer.next("ended", "3")
    expect([ending, atob(payload)]).toEqual(["failed", expect.stringContaining("arrived damaged")])
    expect(await worker.run("echo", 1)).toBe(1)
    await eventually(async () => expect(await site.tickets()).toBe(0))
  })

  test("a caller confirms only the first claim", async (context) => {
    const site = siteFor(context)
    const result = (await site.connect()).run("echo", 1)
    const peer = await stranger(site)
    const { caller, call, data } = await peer.take()
    expect(data).toEqual(ECHO)
    for (const claim of [1, 1, 2]) await peer.send(caller, { type: "claim", call, claim })
    await peer.next("cancel", call)
    expect(peer.inbox.filter(({ type }) => type !== "awaiting")).toMatchObject([
      { type: "start", claim: 1, input: ONE },
      { type: "cancel", claim: 2 },
    ])
    await peer.send(caller, { type: "ended", call, claim: 2, ending: "unstarted" })
    await peer.send(caller, { type: "ended", call, claim: 1, ending: "succeeded", payload: ONE })
    expect(await result).toBe(1)
  })

  test("an answer that is damaged, lost or of an unknown version fails that one call", async (context) => {
    const site = siteFor(context)
    const cluster = await site.connect()
    const peer = await stranger(site)
    for (const [answer, version, message, lost] of [
      [{ ending: "succeeded", payload: "AAAA" }, 1, 'The result of the job "echo" arrived damaged', false],
      [{ ending: "failed", payload: ONE }, 1, 'The error of the job "echo" arrived damaged', false],
      [{ ending: 5 }, 1, "arrived damaged", false],
      [{ ending: "unknown" }, 1, "never arrived", true],
      [{ ending: "succeeded", payload: ONE }, 2, "speaks version 2", true],
    ] as const) {
      const failed = rejection(cluster.run("echo"))
      const { caller, call } = await peer.take()
      await peer.send(caller, { type: "claim", call, claim: 1 })
      await peer.send(caller, { type: "ended", call, claim: 1, ...answer }, version)
      const error = await failed
      expect([error.message, error instanceof WorkerLostError]).toEqual([
        expect.stringContaining(message),
        lost,
      ])
    }
  })

  test("when the broker loses a ticket, a start or an answer, nobody waits for ever", async (context) => {
    const site = siteFor(context)
    const cluster = await site.connect({ lease: 3000 })
    const peer = await stranger(site)
    const result = cluster.run("echo", 1)
    await peer.take()
    await cluster.work({ echo })
    expect(await result).toBe(1)

    await peer.queue.add("call", ECHO, { jobId: "stranger-1-1" })
    const { from, claim } = await peer.next("claim", "1")
    await peer.send(from, { type: "awaiting", call: "1", claim })
    await peer.send(from, { type: "awaiting", call: "2", claim: -1 })
    expect([await peer.next("ended", "1"), await peer.next("ended", "2")]).toMatchObject([
      { ending: "unstarted" },
      { ending: "unknown" },
    ])
  })

  test("a claim that crosses a new offer of its call leaves no ticket behind", async (context) => {
    const site = siteFor(context)
    const cluster = await site.connect()
    const peer = await stranger(site)
    const result = cluster.run("echo")
    const { caller, call } = await peer.take()
    await peer.send(caller, { type: "declined", call, ticket: `${caller}-${call}-1` })
    await eventually(async () => expect(await site.tickets()).toBe(1))
    await peer.send(caller, { type: "claim", call, claim: 1 })
    await peer.send(caller, { type: "ended", call, claim: 1, ending: "succeeded", payload: ONE })
    await result
    await cluster.close()
    expect(await site.tickets()).toBe(0)
  })

  test("a start whose answer was lost is not offered again, though its worker has gone since", async (context) => {
    const site = siteFor(context)
    const proxy = await startProxy(site.url, context)
    const cluster = await site.connect({}, proxy.url)
    const other = await stranger(site)
    const failure = rejection(cluster.run("once"))
    const { caller, call } = await other.take()
    proxy.silenceAfter("node.stranger")
    await other.send(caller, { type: "claim", call, claim: 1 })
    await other.next("start", call)
    await other.relay.close()
    await site.worker({ once: () => "twice" })
    proxy.cut()
    proxy.mend()
    expect(await failure).toBeInstanceOf(WorkerLostError)
  })
})
