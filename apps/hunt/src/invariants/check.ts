import { AssertionError } from "node:assert"

/** Fails the run unless the condition holds. It throws from a microtask, where the package under test cannot catch it. */
export function check(condition: boolean, message: string): void {
  if (condition) return
  const error = new AssertionError({ message, stackStartFn: check })
  queueMicrotask(() => {
    throw error
  })
}
