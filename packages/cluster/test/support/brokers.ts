import { randomUUID } from "node:crypto"
import { Redis } from "ioredis"
import pg from "pg"
import { type Cluster, connect, type ConnectOptions } from "selvedge/cluster"
import { beforeAll, describe, type TestContext, vi } from "vitest"
import { type LocalServer, startPostgres } from "../../src/local/postgres.ts"
import { findRedis, startRedis } from "../../src/local/redis.ts"

export type Kind = "PostgreSQL" | "Redis"

export const hasRedis = findRedis() !== undefined
if (!hasRedis && process.env.CI) throw new Error("CI must have a valkey-server or redis-server on the PATH.")

export const startServer = (kind: Kind) => (kind === "Redis" ? startRedis() : startPostgres())

/** Declares the same tests for each kind of broker. */
export function onEachKind(declare: (kind: Kind) => void) {
  describe("on PostgreSQL", () => declare("PostgreSQL"))
  describe.skipIf(!hasRedis)("on Redis or Valkey", () => declare("Redis"))
}

/** As `onEachKind`, with one server for the tests to share. Each test gets a cluster name of its own. */
export function onEachBroker(declare: (site: (context: TestContext) => Site, kind: Kind) => void) {
  onEachKind((kind) => {
    let server: LocalServer
    beforeAll(async () => (server = await startServer(kind)).close)
    declare((context) => new Site(server.url, context), kind)
  })
}

export class Site {
  readonly name = randomUUID().slice(0, 8)
  readonly url: string
  readonly context: TestContext

  constructor(url: string, context: TestContext) {
    this.url = url
    this.context = context
  }

  /** The lease is long unless a test is about it, so that a busy machine loses no worker. */
  async connect(options?: ConnectOptions, url = this.url): Promise<Cluster<any>> {
    const cluster = await connect<any>(url, { name: this.name, lease: "1 minute", ...options })
    this.context.onTestFinished(() => {
      cluster.shutdownNow()
      return cluster.close()
    })
    return cluster
  }

  async worker(...args: Parameters<Cluster<any>["work"]>) {
    const cluster = await this.connect()
    await cluster.work(...args)
    return cluster
  }

  /** How many tickets the broker holds, read with its own client. */
  async tickets(): Promise<number> {
    const queue = `selvedge-${this.name}`
    if (this.url.startsWith("redis")) {
      const client = new Redis(this.url)
      return (await client.keys(`bull:${queue}:*-*-*[0-9]`).finally(() => client.disconnect())).length
    }
    const client = new pg.Client(this.url)
    await client.connect()
    return (
      await client.query("SELECT 1 FROM bullmq.job WHERE queue = $1", [queue]).finally(() => client.end())
    ).rows.length
  }
}

export function gate<A = void>() {
  let open!: (value: A) => void
  const opened = new Promise<A>((resolve) => (open = resolve))
  return { open, opened }
}

export const eventually = <A>(check: () => A | Promise<A>) =>
  vi.waitFor(check, { timeout: 60_000, interval: 25 })

/** What a promise rejects with. */
export const rejection = (promise: PromiseLike<unknown>): Promise<any> =>
  Promise.resolve(promise).then(
    (value) => Promise.reject(new Error("It resolved.", { cause: value })),
    (error: unknown) => error,
  )
