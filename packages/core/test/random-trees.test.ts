import { Effect } from "effect"
import * as fc from "fast-check"
import {
  CancelledError,
  currentScope,
  dump,
  scope,
  shield,
  sleep,
  spawn,
  suppressedErrors,
  type TaskOptions,
  toEffect,
  type Work,
} from "selvedge"
import { expect, test, vi } from "vitest"
import { advance, isolateTests, watch } from "./support.ts"

isolateTests()

type Step =
  | { do: "sleep"; millis: number }
  | { do: "fail"; millis: number }
  | { do: "acquire"; millis: number; closing: number; breaks: boolean }
  | { do: "start"; child: Plan }

interface Plan {
  kind: "async" | "effect" | "toEffect"
  via: "spawn" | "daemon" | "isolated" | "scope" | "shield"
  timeout: number | undefined
  cancelAt: number | undefined
  supervises: boolean
  unwinding: number
  steps: Step[]
}

const millis = fc.nat(4)
const sometimes = fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.nat(12))
const rarely = fc.constantFrom(false, false, false, false, true)

function plans(depth: number): fc.Arbitrary<Plan> {
  const leaves = [
    { weight: 3, arbitrary: fc.record({ do: fc.constant("sleep"), millis }) },
    { weight: 1, arbitrary: fc.record({ do: fc.constant("fail"), millis }) },
    {
      weight: 4,
      arbitrary: fc.record({ do: fc.constant("acquire"), millis, closing: millis, breaks: rarely }),
    },
  ]
  const children =
    depth === 0
      ? []
      : [{ weight: 7, arbitrary: fc.record({ do: fc.constant("start"), child: plans(depth - 1) }) }]
  return fc.record({
    kind: fc.constantFrom("async", "effect", "toEffect"),
    via: fc.constantFrom("spawn", "daemon", "isolated", "scope", "shield"),
    timeout: sometimes,
    cancelAt: sometimes,
    supervises: rarely,
    unwinding: millis,
    steps: fc.array(fc.oneof(...leaves, ...children) as fc.Arbitrary<Step>, { minLength: 1, maxLength: 5 }),
  })
}

/** A wait that no cancel can reach. */
const delay = (millis: number) =>
  new Promise<void>((resolve) => (millis ? setTimeout(resolve, millis) : resolve()))

/** One planned task as it runs. It keeps its own books, without asking the library. */
class Run {
  bodyRunning = false
  closing = false
  cancelled = false
  readonly open: object[] = []
  readonly children: Run[] = []
  readonly plan: Plan
  readonly world: World
  readonly parent: Run | undefined

  constructor(plan: Plan, world: World, parent: Run | undefined) {
    this.plan = plan
    this.world = world
    this.parent = parent
    parent?.children.push(this)
  }

  get busy(): boolean {
    return (
      this.bodyRunning || this.closing || this.open.length > 0 || this.children.some((child) => child.busy)
    )
  }

  get underCancel(): boolean {
    return this.cancelled || (this.plan.via !== "shield" && (this.parent?.underCancel ?? false))
  }

  start(): PromiseLike<unknown> | undefined {
    const { via, timeout, cancelAt, supervises } = this.plan
    const controller = new AbortController()
    const options: TaskOptions = {
      timeout,
      signal: controller.signal,
      daemon: via === "daemon",
      isolated: via === "isolated",
      supervise: supervises ? (error) => this.world.reported.push(error) : undefined,
    }
    if (cancelAt !== undefined) {
      const timer = setTimeout(() => {
        this.cancelled = this.bodyRunning
        controller.abort()
      }, cancelAt)
      this.world.cancelTimers.push(timer)
    }
    if (via === "scope" || via === "shield") {
      return (via === "scope" ? scope : shield)(this.work(), options)
        .then(() => this.world.check(!this.cancelled, "a cancelled task succeeded"))
        .catch((error) => {
          const outOfReach = via === "shield" && cancelAt === undefined && this.children.length === 0
          this.world.check(!(outOfReach && error instanceof CancelledError), "a cancel passed a shield")
          throw error
        })
        .finally(() => this.world.check(!this.busy, "a scope settled before all in it had ended"))
    }
    return void spawn(this.work(), options)
  }

  work(): Work<unknown> {
    const { kind, steps, unwinding, via } = this.plan
    const all: Step[] = via === "daemon" ? [...steps, { do: "sleep", millis: Infinity }] : steps
    const begin = () => {
      this.world.check(!this.underCancel, "a body started under a cancel")
      this.bodyRunning = true
    }
    const unwind = () => delay(unwinding).then(() => (this.bodyRunning = false))
    if (kind === "effect") {
      const body = Effect.forEach(all, (step) => this.effectStep(step))
      return Effect.ensuring(Effect.andThen(Effect.sync(begin), body), Effect.promise(unwind))
    }
    const body = async () => {
      begin()
      try {
        for (const step of all) await this.asyncStep(step)
      } finally {
        await unwind()
      }
    }
    // The inner task of `toEffect` has no supervisor, so its children's failures pass through the Effect.
    return kind === "async" ? body : toEffect(body)
  }

  async asyncStep(step: Step) {
    if (step.do === "sleep") {
      const doomed = this.underCancel
      await sleep(step.millis)
      this.world.check(!doomed, "a wait returned under a cancel")
    } else if (step.do === "fail") throw await delay(step.millis).then(() => this.world.error())
    else if (step.do === "start") await new Run(step.child, this.world, this).start()
    else
      await currentScope().acquire(
        () => this.acquire(step),
        (resource) => this.release(resource, step),
      )
  }

  effectStep(step: Step): Effect.Effect<unknown, unknown, unknown> {
    if (step.do === "sleep") return Effect.sleep(step.millis)
    if (step.do === "fail") {
      return Effect.uninterruptible(
        Effect.flatMap(
          Effect.promise(() => delay(step.millis)),
          () => Effect.fail(this.world.error()),
        ),
      )
    }
    if (step.do === "acquire") {
      return Effect.acquireRelease(
        Effect.promise(() => this.acquire(step)),
        (resource) => Effect.promise(() => this.release(resource, step)),
      )
    }
    const start = () => new Run(step.child, this.world, this).start()
    return step.child.via === "scope" || step.child.via === "shield" ? toEffect(start) : Effect.sync(start)
  }

  async acquire(step: { millis: number }) {
    await delay(step.millis)
    this.world.opened++
    this.open.push({})
    return this.open.at(-1)!
  }

  async release(resource: object, step: { closing: number; breaks: boolean }) {
    const { world } = this
    world.check(!this.bodyRunning, "a resource closed under its body")
    world.check(!this.children.some((child) => child.busy), "a resource closed under a child")
    world.check(!this.closing, "two cleanups overlapped")
    world.check(this.open.pop() === resource, "a resource closed out of order, or twice")
    this.closing = true
    // This throws unless cleanups are shielded.
    await sleep(step.closing)
    this.closing = false
    if (step.breaks) throw world.error()
  }
}

class World {
  opened = 0
  readonly thrown: Error[] = []
  readonly reported: unknown[] = []
  readonly cancelTimers: NodeJS.Timeout[] = []
  readonly violations: string[] = []

  check(holds: boolean, violation: string) {
    if (!holds) this.violations.push(violation)
  }

  error() {
    this.thrown.push(new Error(`planned failure ${this.thrown.length}`))
    return this.thrown.at(-1)
  }
}

test("in random trees every resource closes once and in order, no error is lost, and nothing is left", async () => {
  const totals = { opened: 0, thrown: 0, resolved: 0, rejected: 0 }
  const property = fc.asyncProperty(plans(3), async (plan) => {
    const world = new World()
    const top = new Run({ ...plan, via: "scope" }, world, undefined)
    const result = watch(top.start()!)
    for (let time = 0; time < 2000 && result.state === "pending"; time++) await advance(1)
    world.cancelTimers.forEach(clearTimeout)

    const left = { busy: top.busy, tasks: dump(), timers: vi.getTimerCount() }
    expect(world.violations).toEqual([])
    expect(left).toEqual({ busy: false, tasks: "root", timers: 0 })
    const seen = [result.result, ...world.reported].flatMap((error) => [error, ...suppressedErrors(error)])
    expect(world.thrown.filter((error) => !seen.includes(error))).toEqual([])

    totals.opened += world.opened
    totals.thrown += world.thrown.length
    totals[result.state as "resolved" | "rejected"]++
  })
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 1000),
  })
  // The trees are varied enough for the checks to mean something.
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(100)
})
