// Runs before every test file: the kernel asserts its protocol, and a breach fails the test that caused it.
import { checkProtocol } from "@selvedge/core/instrument"
import { afterEach } from "vitest"

const breaches: Error[] = []

checkProtocol((breach) => void breaches.push(breach))

afterEach(() => {
  const [first] = breaches.splice(0)
  if (first !== undefined) throw first
})
