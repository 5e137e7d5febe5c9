// Random programs that both the JDK and selvedge/compat can run. A kind and a seed fix a program.

/** One call. A step with an `id` makes the future of that number; `a` and `b` name earlier futures. */
export interface Step {
  readonly op: string
  readonly [field: string]: string | number | boolean | undefined
}

export type Kind = "stages" | "tasks" | "pools" | "queues" | "semaphores" | "locks"

class Dice {
  #state: number

  constructor(seed: number) {
    this.#state = seed
  }

  /** In [0, 1). Each output is hashed, so that neighbouring seeds give unrelated programs. */
  roll(): number {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0)
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }

  chance(share: number): boolean {
    return this.roll() < share
  }

  below(limit: number): number {
    return Math.floor(this.roll() * limit)
  }

  pick<T>(values: readonly T[]): T {
    return values[this.below(values.length)]!
  }
}

const ONE_INPUT = ["thenApply", "thenAccept", "thenRun", "handle", "whenComplete", "exceptionally"]
const COMPOSE = ["thenCompose", "exceptionallyCompose"]
const BOTH = ["thenCombine", "thenAcceptBoth", "runAfterBoth"]
const EITHER = ["applyToEither", "acceptEither", "runAfterEither"]
const RELAYS = ["copy", "minimalCompletionStage", "minimalCompletionStage", "toCompletableFuture"]
/** The JDK leaves open whether these visit the executor when they skip their function, so theirs is direct. */
const DIRECT = ["exceptionally", ...BOTH, ...EITHER]
const ERRORS = ["plain", "plain", "plain", "completion", "execution", "cancellation"]

function stageProgram(dice: Dice): Step[] {
  const steps: Step[] = []
  /** For each future: itself, and every future whose completion can complete it. */
  const ancestors: Set<number>[] = []
  const held: number[] = []
  /** Futures that a dependent may read late. The JDK leaves open whether it then sees an obtruded result. */
  const readLate = new Set<number>()
  /** `toCompletableFuture` may return its receiver, so two numbers can name one future. */
  const aliases = new Map<number, number>()
  const minimal = new Set<number>()
  const original = (id: number): number => aliases.get(id) ?? id

  const create = (step: Step, inputs: number[] = []): void => {
    const id = ancestors.length
    ancestors.push(new Set([id, ...inputs.flatMap((input) => [...ancestors[input]!])]))
    const on = step.async ? (DIRECT.includes(step.op) ? "direct" : "held") : undefined
    if (on === "held") held.push(id)
    if (on === "held" || inputs.length > 1) for (const input of inputs) readLate.add(original(input))
    if (step.op === "toCompletableFuture") aliases.set(id, original(inputs[0]!))
    const inherits = minimal.has(inputs[0]!) && !["toCompletableFuture", "allOf", "anyOf"].includes(step.op)
    if (inherits || step.op.endsWith("Stage")) minimal.add(id)
    steps.push({ ...step, on, id })
  }
  const any = (): number => dice.below(ancestors.length)
  const behaviour = (): Partial<Step> => ({
    async: dice.chance(0.3),
    throws: dice.chance(0.2) ? dice.pick(ERRORS) : undefined,
  })
  /** The JDK leaves the firing order of dependents open, so no one event may reach both sides of a race. */
  const independent = (a: number, b: number): boolean =>
    ![...ancestors[a]!].some((id) => ancestors[b]!.has(id))

  const addSource = (): void => {
    const roll = dice.roll()
    if (roll < 0.4) create({ op: "new" })
    else if (roll < 0.75) {
      create({ op: dice.pick(["supplyAsync", "runAsync", "completeAsync"]), ...behaviour(), async: true })
    } else if (roll < 0.88) create({ op: dice.pick(["completedFuture", "completedStage"]) })
    else create({ op: dice.pick(["failedFuture", "failedStage"]), error: dice.pick(ERRORS) })
  }
  const addStage = (): void => {
    const [a, b, roll] = [any(), any(), dice.roll()]
    if (roll < 0.38) create({ op: dice.pick(ONE_INPUT), a, ...behaviour() }, [a])
    else if (roll < 0.5) create({ op: dice.pick(COMPOSE), a, b, ...behaviour() }, [a, b])
    else if (roll < 0.6) create({ op: dice.pick(BOTH), a, b, ...behaviour() }, [a, b])
    else if (roll < 0.65) create({ op: "allOf", a, b }, [a, b])
    else if (roll < 0.72 || !independent(a, b)) create({ op: dice.pick(RELAYS), a }, [a])
    // The JDK may take an either-stage's class from either input, so its receiver is never minimal.
    else if (roll < 0.94 && !minimal.has(a)) create({ op: dice.pick(EITHER), a, b, ...behaviour() }, [a, b])
    else create({ op: "anyOf", a, b }, [a, b])
  }
  const addEvent = (): void => {
    const [a, roll, error] = [any(), dice.roll(), dice.pick(ERRORS)]
    if (roll < 0.25 && held.length > 0) steps.push({ op: "run", a: dice.pick(held) })
    else if (roll < 0.45) steps.push({ op: "complete", a })
    else if (roll < 0.57) steps.push({ op: "completeExceptionally", a, error })
    else if (roll < 0.73 || readLate.has(original(a)))
      steps.push({ op: "cancel", a, interrupt: dice.chance(0.5) })
    else steps.push(roll < 0.87 ? { op: "obtrudeValue", a } : { op: "obtrudeException", a, error })
  }

  addSource()
  addSource()
  for (let left = 5 + dice.below(10); left > 0; left--) {
    dice.pick([addSource, addStage, addStage, addStage, addStage, addEvent, addEvent, addEvent])()
  }
  for (const { op, id } of steps.slice())
    if (op === "new" && dice.chance(0.8)) steps.push({ op: "complete", a: id })
  for (const a of held) steps.push({ op: "run", a })
  return steps
}

/** A job waits at a gate until an `open` step. A stubborn one takes no notice of an interrupt. */
function job(dice: Dice): Partial<Step> {
  return { stubborn: dice.chance(0.25), throws: dice.chance(0.2) ? dice.pick(ERRORS) : undefined }
}

function taskProgram(dice: Dice): Step[] {
  const steps: Step[] = [{ op: "new", runnable: dice.chance(0.3), ...job(dice) }]
  for (let left = 3 + dice.below(6); left > 0; left--) {
    const roll = dice.roll()
    if (roll < 0.45) steps.push({ op: dice.pick(["run", "runAndReset"]) })
    else if (roll < 0.75) steps.push({ op: "open" })
    else if (roll < 0.9) steps.push({ op: "cancel", interrupt: dice.chance(0.6) })
    else steps.push(roll < 0.95 ? { op: "set" } : { op: "setException", error: dice.pick(ERRORS) })
  }
  return [...steps, { op: "open" }]
}

function poolProgram(dice: Dice): Step[] {
  const core = dice.below(3)
  const max = Math.max(1, core + dice.below(3))
  const capacity = dice.pick([0, 1, 1, 2, 2, 100])
  // With no queue there is no oldest job to discard, and the JDK's policy recurses until its stack overflows.
  const policy = dice.pick(["abort", "callerRuns", "discard", ...(capacity > 0 ? ["discardOldest"] : [])])
  const steps: Step[] = [{ op: "new", core, max, capacity, policy }]
  let jobs = 0
  for (let left = 8 + dice.below(10); left > 0; left--) {
    const roll = dice.roll()
    if (roll < 0.6 || jobs === 0) steps.push({ op: "submit", id: jobs++, ...job(dice) })
    else if (roll < 0.8) steps.push({ op: "open", a: dice.below(jobs) })
    else if (roll < 0.9) steps.push({ op: "cancel", a: dice.below(jobs), interrupt: dice.chance(0.6) })
    else if (roll < 0.93) steps.push({ op: "grow" })
    else if (left < 8) steps.push({ op: dice.pick(["shutdown", "shutdownNow"]) })
  }
  steps.push({ op: dice.pick(["shutdown", "shutdownNow"]) })
  for (let a = 0; a < jobs; a++) steps.push({ op: "open", a })
  return steps
}

/** Calls by four threads, with interrupts among them. An operation that is listed twice comes twice as often. */
function calls(dice: Dice, operations: string, fields: () => Partial<Step>): Step[] {
  return Array.from({ length: 15 + dice.below(20) }, () => {
    const op = dice.chance(0.15) ? "interrupt" : dice.pick(operations.split(" "))
    return { op, by: dice.below(4), patient: dice.chance(0.6), ...fields() }
  })
}

function queueProgram(dice: Dice): Step[] {
  const first = {
    op: "new",
    type: dice.pick(["array", "linked", "synchronous"]),
    capacity: 1 + dice.below(3),
  }
  const adding = "add offer offer timedOffer timedOffer put put put put"
  const taking = "take take poll timedPoll remove removeItem removeIf retainAll clear drainTo"
  return [first, ...calls(dice, `${adding} ${taking} peek element contains`, () => ({ item: dice.below(5) }))]
}

function semaphoreProgram(dice: Dice): Step[] {
  const first = { op: "new", permits: dice.below(5) - 1, fair: dice.chance(0.5), count: dice.below(4) }
  const taking = "acquire acquire acquireUninterruptibly tryAcquire timedAcquire drainPermits"
  const operations = `${taking} release release release countDown await timedAwait`
  return [first, ...calls(dice, operations, () => ({ permits: 1 + dice.below(3) }))]
}

function lockProgram(dice: Dice): Step[] {
  const locking = "lock lock lockInterruptibly tryLock timedLock unlock unlock unlock"
  const waiting = "await await timedAwait awaitUninterruptibly signal signal signalAll getWaitQueueLength"
  // Most calls need the lock, so a thread tends to make several in a row.
  let by = 0
  const caller = (): Partial<Step> => ({ by: (by = dice.chance(0.4) ? dice.below(4) : by) })
  return [{ op: "new", fair: dice.chance(0.5) }, ...calls(dice, `${locking} ${waiting}`, caller)]
}

const generators = {
  stages: stageProgram,
  tasks: taskProgram,
  pools: poolProgram,
  queues: queueProgram,
  semaphores: semaphoreProgram,
  locks: lockProgram,
}

/** The program of this kind and seed. Changing a generator calls for a new recording. */
export function program(kind: Kind, seed: number): Step[] {
  return generators[kind](new Dice(Math.imul(seed, 0x2c1b3c6d)))
}

/** A step as the recorder reads it, such as `thenApply a=0 async=true id=2`. */
export function format({ op, ...fields }: Step): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== false)
  return [op, ...given.map(([key, value]) => `${key}=${value}`)].join(" ")
}
