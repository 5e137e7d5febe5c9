import fs from "node:fs"
import { captureSite } from "../report/site.ts"
import { intercept, type Undo } from "./patch.ts"

const STDOUT = 1
const STDERR = 2

/**
 * Whether a write to a real socket is no I/O of the scenario's: it prints, or it comes from a hook of the module
 * loader. tsx tells its parent process of each file that is required, as libraries do on first use.
 */
export function isBystander(socket: object): boolean {
  if (socket === process.stdout || socket === process.stderr) return true
  // Under a module's own code, the nearest such frame is the one that evaluates it.
  const nearest = /^.*node:internal\/modules\/.*$/m.exec(captureSite().stack ?? "")?.[0] ?? ""
  return /Module\._?load |customization_hooks/.test(nearest)
}

/** Loggers such as pino print with `fs.write`. In a simulation that blocks, and calls back as `process.stdout` does. */
export function patchPrinting(): Undo[] {
  return (["write", "writev"] as const).map((key) =>
    intercept(fs, key, (_world, args: unknown[], original) => {
      const [fd, data] = args
      const callback = args.at(-1)
      if ((fd !== STDOUT && fd !== STDERR) || typeof callback !== "function") return original()
      try {
        const written = whenWritable(() => Reflect.apply(fs[`${key}Sync`], fs, args.slice(0, -1)))
        process.nextTick(callback, null, written, data)
      } catch (error) {
        // As in Node, a bad argument throws, and only the system's error goes to the callback.
        if ((error as NodeJS.ErrnoException).syscall === undefined) throw error
        process.nextTick(callback, error, 0, data)
      }
      return undefined
    }),
  )
}

/** Waits out a full pipe, since a logger's own retry would set a timer in some runs and not in others. */
function whenWritable(write: () => unknown): unknown {
  for (;;) {
    try {
      return write()
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    }
  }
}
