import { currentWorld, type World } from "../simulation/world.ts"
import { intercept, replace, type Simulated, type Undo, wrap } from "./patch.ts"

/** Every run starts at 2030-01-01T00:00:00Z. Stored tokens depend on it. */
const EPOCH = 1_893_456_000_000
/** The monotonic clocks do not start at 0, which caches often take to mean "never". */
const UPTIME = 1000

/** The `Date.now()` of a virtual time. */
export const wallTime = (time: number): number => EPOCH + time

const now = (world: World): number => wallTime(world.clock.read())
const uptime = (world: World): number => UPTIME + world.clock.read()

/** Makes the clocks virtual, and `Math.random` seeded, for the code in a simulation. */
export function patchClocks(): Undo[] {
  const RealDate = Date
  return [
    intercept(Math, "random", (world) => world.random()),
    intercept(performance, "now", uptime),
    intercept(process.hrtime, "bigint", (world) => BigInt(uptime(world)) * 1_000_000n),
    intercept(process, "hrtime", (world, [[seconds, nanos] = [0, 0]]: [[number, number]?]) => {
      const millis = uptime(world) - seconds * 1000 - Math.trunc(nanos / 1e6)
      return [Math.floor(millis / 1000), (millis % 1000) * 1e6]
    }),
    intercept(process, "uptime", (world) => uptime(world) / 1000),
    ...patchFormatting(),
    ...patchTemporal(),
    intercept(RealDate, "now", now),
    wrap(globalThis, "Date", {
      apply(target, self, args) {
        const world = currentWorld()
        return world === undefined ? Reflect.apply(target, self, args) : new RealDate(now(world)).toString()
      },
      construct(target, args, newTarget) {
        const world = args.length === 0 ? currentWorld() : undefined
        return Reflect.construct(target, world === undefined ? args : [now(world)], newTarget) as object
      },
    }),
    // Keeps `date.constructor === Date` true.
    replace(RealDate.prototype, "constructor", Date),
  ]
}

/** Given no date, these read the system's clock without going through `Date`. */
function patchFormatting(): Undo[] {
  const { prototype } = Intl.DateTimeFormat
  const format = Object.getOwnPropertyDescriptor(prototype, "format")
  // A test runner's fake timers bring a class of their own, which reads their `Date`.
  if (format === undefined) return []
  Object.defineProperty(prototype, "format", {
    get(this: Intl.DateTimeFormat) {
      const bound = Reflect.apply(Reflect.get(format, "get") as () => (date: unknown) => string, this, [])
      const world = currentWorld()
      return world === undefined
        ? bound
        : (date: unknown = currentWorld() && now(currentWorld()!)) => bound(date)
    },
  })
  return [
    () => Object.defineProperty(prototype, "format", format),
    intercept(prototype, "formatToParts", (world, [date]: [unknown], original, self: Intl.DateTimeFormat) =>
      date === undefined ? self.formatToParts(now(world)) : original(),
    ),
  ]
}

/** The part of `Temporal` that this needs, where the runtime or a polyfill has put one on the global object. */
interface Temporal {
  readonly Now: { timeZoneId(): string }
  readonly Instant: {
    fromEpochMilliseconds(millis: number): {
      toZonedDateTimeISO(zone: unknown): Record<string, () => unknown>
    }
  }
}

function patchTemporal(): Undo[] {
  const temporal = Reflect.get(globalThis, "Temporal") as Temporal | undefined
  if (temporal?.Now === undefined) return []
  const { Now, Instant } = temporal
  const zoned = (world: World, [zone = Now.timeZoneId()]: [unknown?]): Record<string, () => unknown> =>
    Instant.fromEpochMilliseconds(now(world)).toZonedDateTimeISO(zone)
  const readers: Record<string, Simulated> = {
    instant: (world) => Instant.fromEpochMilliseconds(now(world)),
    zonedDateTimeISO: zoned,
    plainDateTimeISO: (world, args) => zoned(world, args).toPlainDateTime!(),
    plainDateISO: (world, args) => zoned(world, args).toPlainDate!(),
    plainTimeISO: (world, args) => zoned(world, args).toPlainTime!(),
  }
  return Object.entries(readers).flatMap(([key, read]) => (key in Now ? [intercept(Now, key, read)] : []))
}
