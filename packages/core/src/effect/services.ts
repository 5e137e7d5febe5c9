import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { callingFiber, currentFrame } from "../kernel/frame.ts"
import type { Host } from "../kernel/host.ts"
import type { Environment, Frame, TaskNode } from "../kernel/interfaces.ts"
import { type AnyFiber, ownerOf, sheltered } from "./ownership.ts"

/** Where work is handed in: a task, or a frame that stands in for one. */
type Site = Frame & Pick<TaskNode, "environment">

/**
 * The environment for work that is handed to `site` now. A fiber adds its services only if it is the site's own,
 * since any fiber may be on the stack, such as another request's that emits an event.
 */
export function environmentUnder(site: Site): Environment {
  const inherited = site.environment
  const fiber = callingFiber()
  if (fiber === undefined || fiber.context === inherited.context) return inherited
  const owner = ownerOf(fiber)
  if (owner !== undefined)
    return isOf(owner, site) || sheltered.get(site) === owner ? environmentOf(fiber, site) : inherited
  // The user ran this fiber. It counts only if it runs in the site, and a root has no services to guard.
  const frame = currentFrame()
  const isRoot = site === inherited.root
  if (frame === undefined ? !isRoot : frame !== site && !isOf(frame.current(), site)) return inherited
  if (isRoot) return environmentOf(fiber, site)
  // A callback that `AsyncResource` has bound brings its frame onto a stranger's stack, and looks just like this.
  // So the fiber only fills gaps, and never replaces a service of the site's.
  return withServices(inherited, Context.merge(fiber.context, inherited.context), fiber)
}

/** The environment for work that `fiber` itself runs under `site`. */
export function environmentOf(fiber: AnyFiber, { environment }: Site): Environment {
  if (fiber.context === environment.context) return environment
  return withServices(environment, Context.merge(environment.context, fiber.context), fiber)
}

function isOf(task: TaskNode, site: Site): boolean {
  return task === site || task.standIn === site
}

function withServices(
  inherited: Environment,
  context: Context.Context<never>,
  { cache }: AnyFiber,
): Environment {
  const clock = Context.get(context, Clock.Clock)
  const sameClock = clock === Context.get(inherited.context, Clock.Clock)
  const host = sameClock ? inherited.host : onClock(inherited.root.environment.host, clock)
  const watchers = cache.supervisor ?? cache.runtimeMetrics ?? inherited.watchers
  return { ...inherited, context, host, watchers, watched: watchers !== undefined }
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
