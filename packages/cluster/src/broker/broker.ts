import { AsyncResource } from "node:async_hooks"
import { randomBytes } from "node:crypto"
import { noop } from "@selvedge/core/util"
import type { Job, Queue, Relay, Worker } from "bullmq"
import { abandonOnCancel, CancelledError, detached, timeout, TimeoutError } from "selvedge"
import { MAX_FRAME_BYTES } from "../wire/frames.ts"
import { digest, jobTopic } from "../wire/messages.ts"
import type { Address } from "./address.ts"
import type { Connections, Driver } from "./driver.ts"
import { type Engine, loadEngine } from "./peers.ts"
import { postgresDriver } from "./postgres.ts"
import { redisDriver } from "./redis.ts"
import { atMost, CONNECT_TIMEOUT, RETRY_DELAY, TICKS_PER_LEASE } from "./timing.ts"
import { withLessUpkeep } from "./upkeep.ts"
import { Watchdog } from "./watchdog.ts"

/** The longest that each step of a goodbye waits for a broker that does not answer. */
export const CLOSE_TIMEOUT = 1000
/** Past this many unread frames an inbox drops its oldest. */
const MAX_INBOX_FRAMES = 1_000_000
const MIN_CONNECT_WAIT = 2000
const MAX_BLOCK = 5000
const MAX_STALLS = 1_000_000

/** A BullMQ worker with connections of its own. */
export interface Consumer {
  readonly worker: Worker
  close(): Promise<void>
}

/** One process's hold on the broker: BullMQ's `Queue` and `Relay`, set up for this cluster. */
export class Broker {
  /** This process, to the others. */
  readonly node: string = randomBytes(12).toString("hex")
  readonly address: Address
  readonly lease: number
  /** Runs the connection's own work outside any task, so that it keeps no caller's stores alive. */
  readonly apart: <A>(step: () => A) => A = detached(() => AsyncResource.bind(<A>(step: () => A) => step()))
  queue!: Queue
  relay!: Relay
  /** What the last failed request said, until one succeeds. */
  lastError: string | undefined
  readonly #name: string
  readonly #engine: Engine
  readonly #driver: Driver
  readonly #connections: Connections
  /** Only those that have opened: `reach` gives the opening its own, longer time. */
  readonly #watched = new Set<Connections>()
  readonly #watchdog: Watchdog

  private constructor(address: Address, name: string, lease: number, engine: Engine, driver: Driver) {
    this.address = address
    this.lease = lease
    this.#name = `selvedge-${/^[\w-]{1,23}$/.test(name) ? name : digest(name)}`
    this.#engine = engine
    this.#driver = driver
    this.#connections = this.#open("node")
    this.#watchdog = new Watchdog(lease, () => [...this.#watched].flatMap((each) => [...each.lines()]))
  }

  /** Resolves once `prepare` has. If that fails, is cancelled or takes too long, nothing is left open. */
  static async connect<A>(
    address: Address,
    name: string,
    lease: number,
    prepare: (broker: Broker) => Promise<A>,
  ): Promise<A> {
    const engine = await loadEngine()
    const driver = await (address.kind === "redis" ? redisDriver : postgresDriver)(engine, address)
    const broker = new Broker(address, name, lease, engine, driver)
    let abandoned = false
    try {
      return await broker.reach("connect(url)", async () => {
        await broker.#connections.opened
        if (abandoned) throw new CancelledError()
        await broker.#join()
        const prepared = await prepare(broker)
        broker.#watched.add(broker.#connections)
        if (!abandoned) broker.#watchdog.start()
        return prepared
      })
    } catch (error) {
      abandoned = true
      await broker.close()
      throw error
    }
  }

  /** Notes a failed request, for the error or warning that follows if the broker stays away. */
  readonly noteError = (error: unknown): void => void (this.lastError = this.address.explain(error))

  /** If this goes up during a request, the broker may have carried the request out more than once. */
  get repeats(): number {
    return this.#connections.repeats()
  }

  /** Waits for a step that needs the broker, in the current task and for a bounded time. */
  async reach<A>(call: string, step: () => Promise<A>): Promise<A> {
    const pending = this.apart(step)
    pending.catch(noop)
    try {
      return await timeout(CONNECT_TIMEOUT, function connecting() {
        return abandonOnCancel(pending)
      })
    } catch (error) {
      if (error instanceof CancelledError) throw error
      const why =
        error instanceof TimeoutError
          ? `it did not answer within ${CONNECT_TIMEOUT / 1000} seconds`
          : this.address.explain(error)
      const { code } = Object(error) as { code?: unknown }
      const message = `${call}: could not connect to the broker at ${this.address.toString()}: ${why}.`
      throw Object.assign(new Error(message), typeof code === "string" && { code })
    }
  }

  /** Whether any worker has the job. One that has died counts until it is swept. */
  async isOffered(name: string, version?: number): Promise<boolean> {
    return (await this.relay.getSubscriptions({ pattern: jobTopic(name, version) }, 0, 0)).length > 0
  }

  /** Makes a worker that is not yet running. */
  async consume(call: string, concurrency: number, process: (job: Job) => Promise<void>): Promise<Consumer> {
    const connections = this.#open("worker")
    let worker: Worker | undefined
    let closed = false
    const close = async (): Promise<void> => {
      closed = true
      if (worker !== undefined) await atMost(CLOSE_TIMEOUT, worker.close(true))
      this.#watched.delete(connections)
      connections.destroy()
    }
    const options = {
      connection: connections.connection,
      concurrency,
      autorun: false,
      // A ticket that is handed out twice does no harm, so these only set how soon a dead worker's come back.
      lockDuration: this.lease,
      stalledInterval: Math.ceil(this.lease / 4),
      maxStalledCount: MAX_STALLS,
      drainDelay: this.#block / 1000,
      runRetryDelay: RETRY_DELAY,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    }
    try {
      return await this.reach(call, async () => {
        await connections.opened
        if (closed) throw new CancelledError()
        worker = new this.#engine.Worker(this.#name, process, options, this.#driver.queueBackend as never)
        await worker.on("error", this.noteError).waitUntilReady()
        if (!closed) this.#watched.add(connections)
        return { worker, close }
      })
    } catch (error) {
      await close()
      throw error
    }
  }

  /** Leaves the cluster. It returns even if the broker is down. */
  async close(): Promise<void> {
    if (this.relay !== undefined) {
      await atMost(CLOSE_TIMEOUT, Promise.allSettled([this.relay.close(), this.queue.close()]))
    }
    this.#watchdog.stop()
    this.#connections.destroy()
  }

  /** How long a blocking read may last. */
  get #block(): number {
    return Math.min(MAX_BLOCK, Math.ceil(this.lease / 4))
  }

  #open(role: "node" | "worker"): Connections {
    const waits = { connect: Math.max(this.lease, MIN_CONNECT_WAIT), block: this.#block }
    return this.apart(() => this.#driver.open(role, waits, this.noteError))
  }

  async #join(): Promise<void> {
    const { connection } = this.#connections
    // BullMQ logs each change of a job's state. Nothing here reads that log, so it is kept short.
    const options = { connection, streams: { events: { maxLen: 1 } } }
    this.queue = new this.#engine.Queue(this.#name, options, this.#driver.queueBackend as never)
    this.relay = new this.#engine.Relay({
      connection,
      backend: withLessUpkeep(this.#driver.relayBackend, this.lease),
      namespace: this.#name,
      nodeId: this.node,
      leaseDuration: this.lease,
      heartbeatInterval: Math.ceil(this.lease / TICKS_PER_LEASE),
      blockTimeout: this.#block,
      inboxMaxLength: MAX_INBOX_FRAMES,
      maxMessageSize: MAX_FRAME_BYTES,
    })
    this.queue.on("error", this.noteError)
    this.relay.on("error", this.noteError)
    await Promise.all([this.queue.waitUntilReady(), this.relay.waitUntilReady()])
  }
}
