// Random graphs, hundreds deep, are built twice: of futures, and in a plain model. Each cancel must reach the same stages.
import * as fc from "fast-check"
import { spawn } from "selvedge"
import { CompletableFuture, PromiseOrigin, Promises } from "selvedge/compat"
import { expect, test } from "vitest"
import { turn } from "./support/gates.ts"
import { finish, make, reachOf, Stage, treeOf } from "./support/graph-model.ts"
import { collectWarnings } from "./support/process.ts"

collectWarnings()

const noop = () => {}
const ONE_SOURCE = ["apply", "held", "held", "handle", "cleanup", "compose"]
const TWO_SOURCES = ["combine", "either", "allOf", "anyOf", "quorum"]
const SHAPES = ["bare", "stage", "stage", "stage", "stage", "chain", "chain", "nest", "nest", "wait"]
const EVENTS = ["complete", "fail", "run", "stopWaiting", "cancel", "cancel", "cancelTree", "cancelTree"]

const place = fc.record({
  shape: fc.nat(40),
  at: fc.constantFrom("first", "last", "last", "any"),
  index: fc.nat(),
})
const step = fc.record({
  op: fc.constantFrom(...SHAPES, ...SHAPES, ...EVENTS),
  a: place,
  b: place,
  kind: fc.constantFrom(...ONE_SOURCE, ...TWO_SOURCES),
  // A long shape repeats this pattern.
  pattern: fc.array(fc.constantFrom("apply", "fork", "combine", "combine", "allOf", "cleanup"), {
    minLength: 1,
    maxLength: 3,
  }),
  length: fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constantFrom(2, 64, 65, 66, 127, 128, 129, 256)),
  origin: fc.constantFrom("ALL", "ALL", ...Object.values(PromiseOrigin)),
  flag: fc.boolean(),
})

/** Each stage of the model, with its future. */
class Graph {
  readonly futures = new Map()
  readonly commands = new Map()
  readonly waiters = []
  /** The stages of each step, from which later steps pick. */
  readonly shapes = []
  /** To read a future puts it back into its compose chain, so the inner rounds of one are read only at the end. */
  readonly outer = []

  constructor() {
    this.shapes.push([this.add("bare")], [this.add("bare")])
    this.complete(this.shapes[0][0])
  }

  pick({ shape, at, index }) {
    const made = this.shapes[shape % this.shapes.length].filter(({ state }) => state !== "unmade")
    return made.at({ first: 0, last: -1, any: index % made.length }[at])
  }

  plan(kind, sources = [], origin = "NONE") {
    const enlisted = sources.filter((_, index) =>
      ["ALL", index ? "PARAM_ONLY" : "THIS_ONLY"].includes(origin),
    )
    // These two take no `enlist` of their own.
    const stage = new Stage(kind, sources, kind === "allOf" || kind === "anyOf" ? [] : enlisted)
    return Object.assign(stage, { origin })
  }

  build(stage) {
    const [a, b] = stage.sources.map((source) => this.futures.get(source))
    const { inner, origin } = stage
    const executor = { execute: (command) => this.commands.set(stage, command) }
    const future = {
      bare: () => new CompletableFuture(),
      apply: () => a.thenApply(noop, origin),
      held: () => a.thenApplyAsync(noop, executor, origin),
      handle: () => a.handle(noop, origin),
      cleanup: () => a.whenComplete(noop, origin),
      compose: () =>
        a.thenCompose(() => (inner.own ? this.build(inner.stage) : this.futures.get(inner.stage)), origin),
      combine: () => a.thenCombine(b, noop, origin),
      either: () => a.applyToEither(b, noop, origin),
      allOf: () => CompletableFuture.allOf(a, b),
      anyOf: () => CompletableFuture.anyOf(a, b),
      quorum: () => Promises.all(false, a, b),
    }[stage.kind]()
    this.futures.set(stage, future)
    return future
  }

  start(stage) {
    this.build(stage)
    make(stage)
    this.outer.push(stage)
    return stage
  }

  add(kind, sources?, origin?) {
    return this.start(this.plan(kind, sources, origin))
  }

  bare() {
    return [this.add("bare")]
  }

  stage(a, b, { kind, origin }) {
    const stage = this.plan(kind, TWO_SOURCES.includes(kind) ? [a, b] : [a], origin)
    if (kind === "compose") stage.inner = { stage: b, own: false }
    this.start(stage)
    // When one event ends both sources, either may win. A `handle` hides which.
    return [kind === "either" || kind === "anyOf" ? this.add("handle", [stage], origin) : stage]
  }

  chain(a, b, { pattern, length, origin, flag }) {
    const stages = [a]
    for (let index = 0; index < length; index++) {
      const [kind, tail] = [pattern[index % pattern.length], stages.at(-1)]
      if (kind === "fork") this.add("apply", [this.add("apply", [tail], origin)], origin)
      const sources = TWO_SOURCES.includes(kind) ? [tail, flag ? b : stages[index >> 1]] : [tail]
      stages.push(this.add(kind === "fork" ? "apply" : kind, sources, origin))
    }
    return [...stages.slice(1), this.add("held", [stages.at(-1)], origin)]
  }

  /** Composes, each made by the function of the one before, on `a`, on `b`, or on a future of their own. */
  nest(a, b, { pattern, length, origin, flag }) {
    const rounds = Array.from({ length }, (_, index) => {
      const source =
        { combine: a, fork: b }[pattern[index % pattern.length]] ?? this.complete(this.add("bare"))
      return this.plan("compose", [source], origin)
    })
    if (flag) rounds.push(this.plan("held", [a], origin))
    for (const [index, round] of rounds.entries()) {
      const next = rounds[index + 1]
      if (round.kind === "compose") round.inner = { stage: next ?? b, own: next !== undefined }
    }
    this.start(rounds[0])
    this.shapes.push(rounds.map(({ sources }) => sources[0]))
    return rounds
  }

  wait(stage) {
    stage.waiters++
    this.waiters.push([stage, spawn(() => this.futures.get(stage).catch(noop))])
  }

  stopWaiting() {
    const [stage, task] = this.waiters.shift() ?? []
    if (stage !== undefined) stage.waiters--
    task?.cancel()
  }

  complete(stage) {
    expect(this.futures.get(stage).complete(0)).toBe(finish([stage], "SUCCESS"))
    return stage
  }

  fail(stage) {
    expect(this.futures.get(stage).completeExceptionally("failed")).toBe(finish([stage], "FAILED"))
  }

  run(stage) {
    if (!this.commands.has(stage)) return
    this.commands.get(stage).run()
    finish([stage], "SUCCESS")
  }

  cancel(stage, _, { flag }) {
    finish(reachOf([stage]), "CANCELLED")
    expect(this.futures.get(stage).cancel(flag)).toBe(stage.state === "CANCELLED")
  }

  cancelTree(stage, _, { flag }) {
    expect(this.futures.get(stage).cancelTree(flag)).toBe(finish(reachOf(treeOf(stage)), "CANCELLED"))
  }

  expectSameStates(stages) {
    const shown = ({ kind }, state) =>
      (kind === "either" || kind === "anyOf") && state === "FAILED" ? "SUCCESS" : state
    const wrong = stages.flatMap((stage, index) => {
      const [actual, model] = [this.futures.get(stage)?.state() ?? "unmade", stage.state]
      return shown(stage, actual) === shown(stage, model) ? [] : [{ index, kind: stage.kind, actual, model }]
    })
    expect(wrong.slice(0, 3)).toEqual([])
  }
}

async function play(steps) {
  const graph = new Graph()
  for (const each of steps) {
    const made = graph[each.op](graph.pick(each.a), graph.pick(each.b), each)
    if (Array.isArray(made)) graph.shapes.push(made)
    // Deep composes go on in microtasks.
    await turn()
    if (EVENTS.includes(each.op)) graph.expectSameStates(graph.outer)
  }
  graph.expectSameStates([...graph.outer, ...graph.shapes.flat()])
  while (graph.waiters.length > 0) graph.stopWaiting()
}

const steps = fc.array(step, { minLength: 4, maxLength: 30, size: "max" })
const runs = {
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 150),
  endOnFailure: true,
}

test("every cancel of a random graph reaches exactly the stages that a model of the whole graph gives", () =>
  fc.assert(fc.asyncProperty(steps, play), runs))

test("so does every cancel in and around a pending compose that is nested hundreds deep", () => {
  const finished = { shape: 0, at: "first" }
  // Shape 2 is then the sources of the rounds, and shape 3 the rounds.
  const near = fc.record({
    shape: fc.constantFrom(0, 2, 2, 3, 3, 4),
    at: fc.constant("any"),
    index: fc.nat(),
  })
  const around = fc.record({
    op: fc.constantFrom("stage", "wait", "cancelTree", ...EVENTS),
    a: near,
    b: near,
  })
  const property = fc.asyncProperty(
    step,
    fc.array(fc.tuple(step, around), { minLength: 1, maxLength: 6 }),
    (nest, rest) =>
      play([
        { ...nest, op: "nest", a: finished, b: finished, length: nest.length + 100, flag: true },
        ...rest.map(([each, where]) => ({ ...each, ...where })),
      ]),
  )
  return fc.assert(property, runs)
})
