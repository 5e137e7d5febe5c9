/** The stage methods that take a second stage, less their async forms. */
export const TWO_INPUTS = [
  "thenCombine",
  "thenAcceptBoth",
  "runAfterBoth",
  "applyToEither",
  "acceptEither",
  "runAfterEither",
]
