import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Supervisor from "effect/Supervisor"
import { callingFiber } from "./frame.ts"
import type { Host } from "./host.ts"
import type { TaskNode } from "./task.ts"

/** What a task inherits. It is immutable, so a child that changes nothing shares its parent's. */
export interface Environment {
  readonly root: TaskNode
  readonly host: Host
  /** Effect's services, span and clock. */
  readonly context: Context.Context<never>
  /** Whether an Effect `Supervisor` is watching, and so must see a fiber for every task. */
  readonly supervised: boolean
  readonly isCancellation: ((error: unknown) => boolean) | undefined
}

/** The environment for work handed to `parent` now. An Effect that hands it in adds its own services. */
export function environmentUnder(parent: Pick<TaskNode, "environment">): Environment {
  const inherited = parent.environment
  const fiber = callingFiber()
  if (fiber === undefined || fiber.context === inherited.context) return inherited
  const context = Context.merge(inherited.context, fiber.context)
  const clock = Context.get(context, Clock.Clock)
  const sameClock = clock === Context.get(inherited.context, Clock.Clock)
  return {
    ...inherited,
    context,
    host: sameClock ? inherited.host : onClock(inherited.root.environment.host, clock),
    supervised: Context.get(context, Supervisor.Supervisor) !== undefined,
  }
}

/** Lets a provided clock, such as Effect's `TestClock`, drive the library's own timers. */
function onClock(host: Host, clock: Clock.Clock): Host {
  return {
    now: () => Number(clock.monotonicTimeNanosUnsafe()) / 1e6,
    setTimer(millis, callback) {
      // A test clock ends a sleep of zero at once, and no timer may fire before `setTimer` returns.
      const delay = millis > 0 ? clock.sleep(Duration.millis(millis)) : Effect.yieldNow
      const fiber = Effect.runFork(Effect.map(delay, callback))
      return () => fiber.interruptUnsafe()
    },
    setWatchdog: (millis, callback) => host.setWatchdog(millis, callback),
    nextTurn: (callback) => host.nextTurn(callback),
    warn: (warning) => host.warn(warning),
    reportUnhandled: (error) => host.reportUnhandled(error),
    probe: host.probe,
  }
}
