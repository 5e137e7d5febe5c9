import { Agent } from "node:http"
import { abandonOnCancel, map, openScope, type Scope, scope, sleep, timeout } from "selvedge"
import { localBroker } from "selvedge/cluster"
import { type Interference, startPartners } from "../local/partners.ts"
import { Auditor } from "./auditor.ts"
import { send } from "./client.ts"
import { type Answer, HANGING_QUANTITY, isAllowed, LOCKED_ITEM, type Plan, planFor } from "./plan.ts"
import { type Sabotage, Service } from "./service.ts"

const CLIENTS = 12
const ROUNDS = 10
/** How long cleanup may take to show in the database, on a busy machine. */
const SETTLE_MILLIS = 10_000
/** The heap is measured from the middle of the run, since the compiler's own data grows before that. */
export const HEAP_ALLOWANCE = 1024 * 1024

export interface ChaosOptions {
  readonly seed: number
  /** How many are sent before the load under which SIGTERM arrives. */
  readonly requests: number
  readonly without?: Sabotage | undefined
}

export interface ChaosReport {
  /** Empty if every check passed. A run stops after the first round that has any. */
  problems: string[]
  sent: number
  answers: Record<string, number>
  orders: number
  killedConnections: number
  cancelledPartnerCalls: number
  /** Exports that were read to their end, and those whose client left. */
  streams: { whole: number; left: number }
  /** Bytes in use after each round. */
  heap: number[]
  shutdown?: { inFlight: number; blockedStatements: number; exit: number | string; millis: number }
}

/** Starts a database, the partners and the service, does its worst to them, and checks what is left. */
export function chaos(options: ChaosOptions): Promise<ChaosReport> {
  return scope(async function chaos() {
    const run = new Run(options)
    const world = openScope({ name: "world", daemon: true })
    const database = world.use(await localBroker()).url
    const { pricing, payment } = await world.run(() => startPartners(run.interfere))
    const env = { DATABASE_URL: database, PRICING_URL: pricing, PAYMENT_URL: payment }
    return scope((s) => run.against(s, env), { name: "run" })
  })
}

class Run {
  readonly #options: ChaosOptions
  readonly #agent = new Agent({ keepAlive: true, timeout: 2000 })
  readonly #inFlight = new Map<unknown, Plan>()
  readonly #answers = new Map<Plan, Answer>()
  readonly #report: ChaosReport = {
    problems: [],
    sent: 0,
    answers: {},
    orders: 0,
    killedConnections: 0,
    cancelledPartnerCalls: 0,
    streams: { whole: 0, left: 0 },
    heap: [],
  }
  #partnerCalls = 0
  #killing = true
  #service!: Service
  #auditor!: Auditor

  constructor(options: ChaosOptions) {
    this.#options = options
  }

  /** A call that hangs ends only if the service hangs up on it. */
  readonly interfere: Interference = async (partner, { order, quantity }, response, s) => {
    this.#partnerCalls++
    s.defer(({ status }) => {
      this.#partnerCalls--
      if (status === "cancelled") this.#report.cancelledPartnerCalls++
    })
    const conduct = quantity === HANGING_QUANTITY ? "hang" : (this.#inFlight.get(order)?.[partner] ?? 0)
    if (conduct === "fail") response.writeHead(500).end()
    else if (conduct === "reset") response.destroy()
    else await sleep(conduct === "hang" ? Infinity : conduct)
  }

  async against(s: Scope, env: { DATABASE_URL: string }): Promise<ChaosReport> {
    const { requests, without } = this.#options
    const report = this.#report
    s.defer(() => this.#agent.destroy())
    this.#service = await Service.start(s, {
      ...env,
      DEADLINE_MS: "20000",
      DRAIN_MS: "300",
      CHAOS_WITHOUT: without,
    })
    this.#auditor = await Auditor.start(s, env.DATABASE_URL, requests)

    for (let round = 1; round <= ROUNDS && report.problems.length === 0; round++) {
      await this.#load(() => report.sent < (requests * round) / ROUNDS)
      // An exit closes every connection and so hides a leak. Each round is checked while the service lives.
      await this.#settle(async () => [...(await this.#leftovers()), ...(await this.#leftoverTasks())])
      report.heap.push((await this.#service.vitals()).heap)
    }
    const growth = heapGrowth(report.heap)
    if (growth > HEAP_ALLOWANCE) report.problems.push(`the heap grew by ${Math.round(growth / 1024)} KiB`)
    if (report.problems.length === 0) await this.#stopUnderLoad(s)

    const { orders, problems } = await this.#auditor.books(this.#answers)
    report.orders = orders
    // Each kill can fail one request, and each request that is running at the signal may be turned away.
    const excused = report.killedConnections + (report.shutdown ? 2 * CLIENTS + 2 : 0)
    const failed = (report.answers[503] ?? 0) + (report.answers["stream cut"] ?? 0)
    report.problems.push(
      ...count(Math.max(0, failed - excused), "answers of 503 or cut streams have no cause"),
    )
    report.problems.push(...problems)
    if (this.#service.stderr !== "")
      report.problems.push(`the service printed errors:\n${this.#service.stderr}`)
    return report
  }

  /** Sends the next plans, several at a time, for as long as `more` says. */
  async #load(more: () => boolean): Promise<void> {
    const client = async (): Promise<void> => {
      while (more()) await this.#send(planFor(this.#options.seed, this.#report.sent++))
    }
    await map(Array.from({ length: CLIENTS }), client, { concurrency: CLIENTS })
  }

  async #send(plan: Plan): Promise<void> {
    const report = this.#report
    this.#inFlight.set(plan.id, plan)
    const answered = send(this.#service.url, this.#agent, plan, report.answers[201] ?? 0)
    if (plan.kill !== undefined && this.#killing && (await this.#auditor.kill(plan.kill)))
      report.killedConnections++
    let answer = await abandonOnCancel(answered)
    const stopping = report.shutdown !== undefined
    if (stopping && answer === "stream cut") answer = "cut off"
    this.#inFlight.delete(plan.id)
    this.#answers.set(plan, answer)
    report.answers[answer] = (report.answers[answer] ?? 0) + 1
    if (plan.kind === "export" && answer === 200) report.streams.whole++
    if (plan.kind === "export" && answer === "left") report.streams.left++
    if (!isAllowed(plan, answer) && !(stopping && answer === "cut off")) {
      report.problems.push(`${JSON.stringify(plan)} got: ${answer}`)
    }
  }

  /** The signal comes while clients are sending, and while statements that would never end are running. */
  async #stopUnderLoad(s: Scope): Promise<void> {
    const report = this.#report
    // A kill could end the stuck statements, and so do the service's work for it.
    this.#killing = false
    for (const id of ["stuck-1", "stuck-2"]) {
      report.sent++
      s.spawn(() =>
        this.#send({ id, item: LOCKED_ITEM, quantity: 1, kind: "checkout", pricing: 0, payment: 0 }),
      )
    }
    await this.#settle(async () =>
      (await this.#auditor.sessions()).blocked === 2 ? [] : ["the locked item did not block"],
    )
    const warm = report.sent + 5 * CLIENTS
    const load = s.spawn(() => this.#load(() => report.answers["cut off"] === undefined))
    while (report.sent < warm && load.state === "running") await sleep(1)

    const { blocked } = await this.#auditor.sessions()
    const shutdown = {
      inFlight: this.#inFlight.size,
      blockedStatements: blocked,
      exit: "no exit" as number | string,
      millis: 0,
    }
    report.shutdown = shutdown
    const began = performance.now()
    shutdown.exit = await timeout("1 minute", () => abandonOnCancel(this.#service.signal("SIGTERM")))
    shutdown.millis = Math.round(performance.now() - began)
    await load
    if (shutdown.exit !== 143) report.problems.push(`the service ended with ${shutdown.exit}, not 143`)
    await this.#settle(async () => {
      const { open } = await this.#auditor.sessions()
      return [...(await this.#leftovers()), ...count(open, "sessions outlived the service")]
    })
  }

  async #leftovers(): Promise<string[]> {
    const { inTransaction, running } = await this.#auditor.sessions()
    return [
      ...count(inTransaction, "transactions are open"),
      ...count(running, "statements are running"),
      ...count(this.#partnerCalls, "partner calls are running"),
    ]
  }

  async #leftoverTasks(): Promise<string[]> {
    const { tasks } = await this.#service.vitals()
    return count(
      tasks.filter((line) => !/^ *(root|main|stand-ins|serve)\b/.test(line)).length,
      "tasks are running",
    )
  }

  /** Waits for a check to find nothing, and reports what it still finds when the time is up. */
  async #settle(check: () => Promise<string[]>): Promise<void> {
    const deadline = performance.now() + SETTLE_MILLIS
    let found: string[]
    while ((found = await check()).length > 0 && performance.now() < deadline) await sleep(50)
    this.#report.problems.push(...found)
  }
}

/** Bytes gained over the second half of a whole run. */
export function heapGrowth(heap: readonly number[]): number {
  return heap.length < ROUNDS ? 0 : heap[ROUNDS - 1]! - heap[ROUNDS / 2 - 1]!
}

function count(amount: number, what: string): string[] {
  return amount === 0 ? [] : [`${amount} ${what}`]
}
