import { expect, test } from "vitest"
import { runProgram } from "./support/process.ts"

// The suite brings its own test runner, and leaves rejections unhandled on purpose.
test("then passes the Promises/A+ suite", async () => {
  const { exit, stdout } = await runProgram(`
    const { createRequire } = await import("node:module")
    const suite = createRequire(process.cwd() + "/packages/compat/")("promises-aplus-tests")
    process.on("unhandledRejection", () => {})
    const deferred = () => {
      const promise = new CompletableFuture()
      return { promise, resolve: (value) => promise.complete(value), reject: (error) => promise.completeExceptionally(error) }
    }
    suite({ deferred }, { reporter: "dot", timeout: 20_000 }, (error) => process.exit(error ? 1 : 0))
  `)
  expect(stdout).toContain("872 passing")
  expect(exit).toBe(0)
})
