// Checks the arguments of a stage method and makes the new stage. Nothing starts until all of them are right.
import { functionOf, requireExecutor, wrongKind } from "../arguments.ts"
import { allowTailCall } from "../run/tail-call.ts"
import type { Cell } from "../state/cell.ts"
import { Link } from "../state/links.ts"
import { cellOf, restyle, type Style, styleOf } from "../state/handle.ts"
import { derive, keepInReach } from "../state/lineage.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { isDeepCompose, type Operation, Stage, type StageFunction } from "../run/stage.ts"
import { commonPool } from "./common-pool.ts"
import { type Executor, PromiseOrigin } from "../types.ts"
import type { CompletableFuture } from "./completable-future.ts"
import type { StageMethods } from "./completion-stage.ts"
import { cellFrom, requireStage, type StageLike } from "./from.ts"

type Source = Pick<StageMethods<unknown>, "newIncompleteFuture" | "defaultExecutor"> &
  Parameters<typeof cellOf>[0]

/** What a call enlists: its own argument, or else the chain's default. */
export function originOf(name: string, style: Style, enlist: unknown): PromiseOrigin {
  return enlist === undefined ? (style.enlists ?? "NONE") : givenOrigin(name, enlist)
}

function givenOrigin(name: string, enlist: unknown): PromiseOrigin {
  if (typeof enlist === "boolean") return enlist ? "ALL" : "NONE"
  if (typeof enlist === "string" && Object.hasOwn(PromiseOrigin, enlist)) return enlist as PromiseOrigin
  const hint =
    typeof (enlist as Partial<Executor>)?.execute === "function"
      ? ` (for an executor, call ${name}Async)`
      : ""
  throw wrongKind(`${name}(..., enlist)`, "enlist", `a boolean or a PromiseOrigin${hint}`, enlist)
}

/** Whether the stage's own source is among the enlisted. */
export function enlistsThis(origin: PromiseOrigin | undefined): boolean {
  return origin === "ALL" || origin === "THIS_ONLY"
}

function enlistsOther(origin: PromiseOrigin): boolean {
  return origin === "ALL" || origin === "PARAM_ONLY"
}

/** The method of the functional interface that Java's form of the operation takes. */
function methodOf({ takes, gives }: Operation): string {
  if (takes === "nothing") return "run"
  return gives === "nothing" || gives === "source" ? "accept" : "apply"
}

function fromFunctionObject(operation: Operation, fn: unknown): StageFunction {
  const call = `${operation.name}(${operation.waitsFor === "one" ? "" : "other, "}fn)`
  if (typeof fn !== "object" || fn === null) throw wrongKind(call, "fn", "a function", fn)
  const method = functionOf<unknown[], unknown>(call, "fn", fn, methodOf(operation))
  // It has no name, so its task is called after the operation.
  return operation.gives === "stage" ? (value) => method(value) : (...args) => method(...args)
}

/** Adds a stage that runs on `executor`, or on the stack that finishes its source. */
export function addStage<U>(
  source: Source,
  operation: Operation,
  given: unknown,
  enlist: unknown,
  other?: StageLike<unknown>,
  executor?: Executor,
  style = styleOf(source),
): CompletableFuture<U> {
  if (operation.waitsFor !== "one") requireStage(`${operation.name}(other, fn)`, "other", other)
  const fn = typeof given === "function" ? (given as StageFunction) : fromFunctionObject(operation, given)
  const origin = originOf(operation.name, style, enlist)
  const second = other === undefined ? undefined : cellFrom(other)
  const future = restyle(source.newIncompleteFuture<U>(), style)
  const starter = currentStarter()
  if (isDeepCompose(starter)) allowTailCall(future)
  const stage = new Stage(
    cellOf(future),
    starter,
    operation,
    fn,
    executor === commonPool ? undefined : executor,
  )
  if (second === undefined) stage.connect(starter, cellOf(source), enlistsThis(origin))
  else stage.connectTwo(starter, cellOf(source), enlistsThis(origin), second, enlistsOther(origin))
  return future
}

/** As `addStage`, where an optional executor and then an optional `enlist` follow the function. */
export function addAsyncStage<U>(
  source: Source,
  operation: Operation,
  fn: unknown,
  where: readonly unknown[],
  other?: StageLike<unknown>,
): CompletableFuture<U> {
  const enlistOnly = typeof where[0] === "boolean" || typeof where[0] === "string"
  const [given, enlist] = enlistOnly ? [undefined, where[0]] : where
  const executor = given === undefined ? source.defaultExecutor() : given
  requireExecutor(`${operation.name}Async(fn, executor)`, executor)
  const style = styleOf(source)
  const inherited = style.sticky && executor !== style.executor ? { ...style, executor } : style
  return addStage(source, operation, fn, enlist, other, executor, inherited)
}

/** Makes `cell` a stage of `source` that has no function. `conclude` decides how it ends, once the source has. */
export function addLinkedStage(
  cell: Cell,
  source: Cell,
  enlisted: boolean,
  conclude: (source: Cell, cell: Cell) => void,
): void {
  derive(cell, source)
  const sourceDone = (): void => {
    conclude(source, cell)
    keepInReach(cell)
  }
  const finished = source.done
  if (!finished) new Link(source, { sourceDone }, cell, enlisted)
  if (adopt(cell, currentStarter()) && finished) sourceDone()
}
