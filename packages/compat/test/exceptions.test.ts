import { CancelledError, sleep, spawn, TimeoutError } from "selvedge"
import * as compat from "selvedge/compat"
import { expect, test, vi } from "vitest"
import { rejection } from "./support/gates.ts"

const cause = new Error("the cause")
const names = Object.keys(compat).filter((name) => name.endsWith("Exception"))
const withCause = names.filter((name) => !/^(Interrupted|Timeout|Multitarget)/.test(name))

test.for(withCause)("%s takes a message, a cause or both", (name) => {
  const made = [["text", cause], ["text", { cause }], [cause], ["text"]].map(
    (args) => new compat[name](...args),
  )
  expect(made.map((error) => [error.name, error.getMessage(), error.getCause()])).toEqual([
    [name, "text", cause],
    [name, "text", cause],
    [name, "Error: the cause", cause],
    [name, "text", undefined],
  ])
})

test.for(names.filter((name) => name !== "MultitargetException"))(
  "%s prints its stack, cause and suppressed errors",
  (name) => {
    const error = new compat[name]("text").initCause(cause)
    error.addSuppressed(new Error("came later"))
    const printed = vi.spyOn(console, "error").mockImplementation(() => {})
    error.printStackTrace()
    expect(printed.mock.calls[0][0]).toMatch(/text\n\s+at .*exceptions\.test/)
    expect(printed.mock.calls[0][0]).toMatch(/(?=.*the cause)(?=.*came later)/s)
    printed.mockRestore()
    expect([error.getLocalizedMessage(), error.getSuppressed().length]).toEqual(["text", 1])
    expect(() => error.initCause(cause)).toThrow(compat.IllegalStateException)
  },
)

test("the errors that the core throws at ported code have Java's methods", async () => {
  let interrupt
  await spawn(async () => (interrupt = await rejection(sleep(Infinity)))).cancel("enough")
  const timeout = (await rejection(new compat.CompletableFuture().get(0))) as InstanceType<
    typeof compat.TimeoutException
  >
  expect([compat.InterruptedException, compat.TimeoutException]).toEqual([CancelledError, TimeoutError])
  expect([interrupt.getCause(), timeout.getMessage()]).toEqual(["enough", timeout.message])
})

test("a null message is no message", () => {
  const { IllegalArgumentException } = compat
  const [alone, caused] = [new IllegalArgumentException(null), new IllegalArgumentException(null, cause)]
  expect([alone.message, "cause" in alone, caused.message, caused.cause]).toEqual(["", false, "", cause])
})
