import type { Operation } from "../run/stage.ts"

function operation(
  name: string,
  waitsFor: Operation["waitsFor"],
  takes: Operation["takes"],
  gives: Operation["gives"],
): Operation {
  return { name, waitsFor, takes, gives }
}

/** All that a stage can do in Java. Each has a plain method, and an `Async` one with or without an executor. */
export const operations = {
  thenApply: operation("thenApply", "one", "value", "value"),
  thenAccept: operation("thenAccept", "one", "value", "nothing"),
  thenRun: operation("thenRun", "one", "nothing", "nothing"),
  thenCompose: operation("thenCompose", "one", "value", "stage"),
  thenCombine: operation("thenCombine", "both", "value", "value"),
  thenAcceptBoth: operation("thenAcceptBoth", "both", "value", "nothing"),
  runAfterBoth: operation("runAfterBoth", "both", "nothing", "nothing"),
  applyToEither: operation("applyToEither", "either", "value", "value"),
  acceptEither: operation("acceptEither", "either", "value", "nothing"),
  runAfterEither: operation("runAfterEither", "either", "nothing", "nothing"),
  handle: operation("handle", "one", "result", "value"),
  whenComplete: operation("whenComplete", "one", "result", "source"),
  exceptionally: operation("exceptionally", "one", "error", "value"),
  exceptionallyCompose: operation("exceptionallyCompose", "one", "error", "stage"),
} as const

/** Tascalate's `thenFilter`, whose function throws for a value that it refuses. */
export const FILTER: Operation = operation("thenFilter", "one", "value", "argument")
