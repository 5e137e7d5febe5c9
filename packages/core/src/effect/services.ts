import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Supervisor from "effect/Supervisor"
import { callingFiber } from "../kernel/frame.ts"
import type { Host } from "../kernel/host.ts"
import type { Environment, TaskNode } from "../kernel/interfaces.ts"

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
    watched: Context.get(context, Supervisor.Supervisor) !== undefined,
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
