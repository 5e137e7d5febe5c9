import { currentWorld, type World } from "../world/world.ts"
import { intercept, replace, type Undo, wrap } from "./patch.ts"

/** Every run starts at 2030-01-01T00:00:00Z. Stored tokens depend on it. */
const EPOCH = 1_893_456_000_000
/** The monotonic clocks do not start at 0, which caches often take to mean "never". */
const UPTIME = 1000

const wallTime = (world: World): number => EPOCH + world.clock.read()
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
    intercept(RealDate, "now", wallTime),
    wrap(globalThis, "Date", {
      apply(target, self, args) {
        const world = currentWorld()
        return world === undefined
          ? Reflect.apply(target, self, args)
          : new RealDate(wallTime(world)).toString()
      },
      construct(target, args, newTarget) {
        const world = args.length === 0 ? currentWorld() : undefined
        return Reflect.construct(target, world === undefined ? args : [wallTime(world)], newTarget) as object
      },
    }),
    // Keeps `date.constructor === Date` true.
    replace(RealDate.prototype, "constructor", Date),
  ]
}
