import { decodeError, encodeError } from "@selvedge/node/jobs"
import * as fc from "fast-check"
import { scope, suppressedErrors, TimeoutError } from "selvedge"
import { expect, test } from "vitest"

const cross = (thrown: unknown, classes = {}) => decodeError(structuredClone(encodeError(thrown)), classes)

test("any data crosses unchanged, as the thrown value or as a field of a cause", () => {
  const data = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  })
  const property = fc.property(data, (value) => {
    const error = cross(new Error("outer", { cause: Object.assign(new Error("inner"), { value }) })) as Error
    expect([cross(value), Object(error.cause).value]).toEqual([value, value])
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test("suppressed errors cross with their own fields", async () => {
  const thrown = await scope((s) => {
    s.defer(() => Promise.reject(Object.assign(new Error("second"), { code: "E_LATER" })))
    throw new Error("first")
  }).catch((error: unknown) => error)
  expect(suppressedErrors(cross(thrown))).toMatchObject([{ message: "second", code: "E_LATER" }])
})

test("a getter that throws loses only its field, and __proto__ stays data", () => {
  const error = Object.assign(new Error("odd"), { data: JSON.parse('{ "__proto__": { "admin": true } }') })
  Object.defineProperty(error, "broken", { enumerable: true, get: () => expect.unreachable() })
  const crossed = cross(error) as typeof error
  expect([crossed.message, "broken" in crossed, crossed.data.admin]).toEqual(["odd", false, undefined])
  expect(Object.keys(crossed.data)).toEqual(["__proto__"])
})

test("a class is restored only where it is named, and what cannot be cloned says so", () => {
  expect(cross(new TimeoutError(), { TimeoutError })).toBeInstanceOf(TimeoutError)
  expect(cross(new TimeoutError())).not.toBeInstanceOf(TimeoutError)
  expect(cross(Symbol())).toMatchObject({ message: expect.stringContaining("could not be cloned") })
})
