import { afterEach, beforeEach, expect, test, vi } from "vitest"
import { Watchdog } from "../src/broker/watchdog.ts"

const lease = 10_000

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** A connection whose owner opens another at once, and asks again. */
function line(waiting: boolean, blocksFor = 0) {
  const state = { waiting, bytes: 0, drops: 0, blocksFor }
  return Object.assign(state, {
    isWaiting: () => state.waiting,
    bytesRead: () => state.bytes,
    drop: () => state.drops++,
  })
}

const watch = (...lines: ReturnType<typeof line>[]) => new Watchdog(lease, () => lines).start()

test("one unanswered request replaces every quiet connection, but not one that is receiving", () => {
  const lines = [line(true), line(false), line(true)]
  setInterval(() => lines[2]!.bytes++, 400)
  watch(...lines)
  vi.advanceTimersByTime(lease / 4)
  expect(lines.map(({ drops }) => drops)).toEqual([1, 1, 0])
})

test("an idle connection is left alone, and a blocking read gets its time on top", () => {
  const [idle, blocking] = [line(false), line(true, lease / 4)]
  watch(idle)
  watch(blocking)
  vi.advanceTimersByTime(lease / 2 - 1)
  expect(blocking.drops).toBe(0)
  vi.advanceTimersByTime(1)
  expect(blocking.drops).toBe(1)
  vi.advanceTimersByTime(10 * lease)
  expect(idle.drops).toBe(0)
})

test("a broker that stays slow gets a whole lease to answer, until it is quick again", () => {
  const slow = line(true)
  watch(slow)
  vi.advanceTimersByTime(1.5 * lease)
  const { drops } = slow
  for (let answers = 0; answers < 5; answers++) {
    slow.bytes++
    vi.advanceTimersByTime(0.9 * lease)
  }
  expect(slow.drops).toBe(drops)
  slow.waiting = false
  vi.advanceTimersByTime(lease / 2)
  slow.waiting = true
  vi.advanceTimersByTime(lease / 4)
  expect(slow.drops).toBe(drops + 1)
})
