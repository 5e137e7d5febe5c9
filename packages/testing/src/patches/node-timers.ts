// Node sets some timers by itself, with functions that no patch of `setTimeout` reaches.
import type { OutgoingMessage } from "node:http"
import { Socket } from "node:net"
import { clearTimeout } from "node:timers"
import { symbolOf } from "../network/node-internals.ts"
import { wallTime } from "./clocks.ts"
import { intercept, type Undo } from "./patch.ts"
import { VirtualTimeout } from "./timer-handles.ts"

/** Loaded before any patch, so that it keeps the real timers. An import would make each patching sync its exports. */
const http = process.getBuiltinModule("node:http")
const realNow = Date.now
const realClearTimeout = clearTimeout
/** Node keeps the text of the `Date` header for up to a second, and longer if the loop is busy. */
const DATE_CACHE_AGE = 60_000
const HOUSEKEEPING = new Set(["resetCache", "bound checkConnections", "closeParserInstance"])

/** The callback of a real `Timeout` or `Immediate`. */
interface RealTimer {
  readonly _onTimeout?: () => void
  readonly _onImmediate?: () => void
}

/** Whether a real timer is one of Node's own that no scenario can observe. */
export function isHousekeeping({ _onTimeout: timeout, _onImmediate: immediate }: RealTimer): boolean {
  if (HOUSEKEEPING.has((timeout ?? immediate)?.name ?? "")) return true
  return String(immediate).includes("resourceTimingSecondaryBuffer")
}

/** Makes a socket's idle timeout and the `Date` header virtual. */
export function patchNodeTimers(): Undo[] {
  return [
    intercept(Socket.prototype, "setTimeout", (world, [millis]: [number], original, socket: Socket) => {
      // Node checks the arguments and keeps the listeners. Its timer is then swapped for ours, which it refreshes.
      world.outside(original)
      const key = symbolOf(socket, "timeout")
      if (key === undefined || socket.destroyed || millis === 0) return socket
      realClearTimeout(Reflect.get(socket, key) as NodeJS.Timeout)
      const expire = (): void => (Reflect.get(socket, "_onTimeout") as () => void).call(socket)
      Reflect.set(
        socket,
        key,
        new VirtualTimeout(world, "socket.setTimeout", expire, millis, "internal").unref(),
      )
      return socket
    }),
    intercept(
      http.OutgoingMessage.prototype,
      "_storeHeader",
      (world, _args, original, message: OutgoingMessage) => {
        original()
        const head = Reflect.get(message, "_header") as string
        const [line, date] = (message.sendDate && /\r\nDate: ([^\r]+)/.exec(head)) || []
        if (line === undefined || !(Math.abs(realNow() - Date.parse(date!)) < DATE_CACHE_AGE)) return
        // This reads the clock as it stands, since a header is no reason to decide how late the last event was.
        const virtual = new Date(wallTime(world.clock.time)).toUTCString()
        Reflect.set(message, "_header", head.replace(line, `\r\nDate: ${virtual}`))
      },
    ),
  ]
}
