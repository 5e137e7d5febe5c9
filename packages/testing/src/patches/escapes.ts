import { createHook } from "node:async_hooks"
import { Socket } from "node:net"
import { captureSite } from "../report/site.ts"
import { failure, UNCAUGHT, uncontrolled } from "../world/verdict.ts"
import { currentWorld, type World } from "../world/world.ts"
import { intercept, type Undo, wrap } from "./patch.ts"

const USE_A_FAKE = "Replace it with a fake that awaits sim.io(label), or do it before the scenario starts."
const TAKEN_EARLY =
  "A timer function that was stored before the simulation began stays real. Look it up at the time of the call."

/** Node's async resources that stand for real work. */
const REAL_WORK: readonly (readonly [type: RegExp, what: string])[] = [
  [/^(Timeout|Immediate)$/, "a real timer"],
  [/^(FSREQ|FILEHANDLE|FSEVENT|STATWATCHER)/, "real file I/O"],
  [/^(TCP|UDP|TLS|PIPECONNECT|PIPESERVER|HTTPCLIENT|HTTP2)/, "real network I/O"],
  [/^(GETADDRINFO|GETNAMEINFO|QUERY)/, "a real DNS look-up"],
  [/^PROCESSWRAP$/, "a real child process"],
  [/^WORKER$/, "a real worker thread"],
  [/^MESSAGEPORT$/, "a real message port"],
  [/^(ZLIB|[A-Z0-9]+REQUEST)$/, "real work on the thread pool"],
]

/** Code may name resources as it likes, so only Node's own style of name is looked up and remembered. */
const NODE_TYPE = /^(Timeout|Immediate|[A-Z0-9_]+)$/
const kinds = new Map<string, string | undefined>([["PROMISE", undefined]])

function realWork(type: string): string | undefined {
  if (!kinds.has(type) && NODE_TYPE.test(type)) {
    kinds.set(type, REAL_WORK.find(([pattern]) => pattern.test(type))?.[1])
  }
  return kinds.get(type)
}

function noticed(world: World, type: string, what: string, resource: object): void {
  const site = captureSite(Infinity)
  const timer = what === "a real timer"
  const report = (): void => {
    // Blocking crypto and zlib, and Node 20's structuredClone, make the same resources and are harmless.
    const frames = site.stack?.split("\n").filter((frame) => frame.includes("node:")) ?? []
    const oneShot = frames.some((frame) => /OneShot|diffieHellman/.test(frame)) && !("ondone" in resource)
    if (oneShot || frames.some((frame) => /Sync\b|\bsync[A-Z]|structured_clone/.test(frame))) return
    world.condemn(uncontrolled(`${what} (${type})`, timer ? TAKEN_EARLY : USE_A_FAKE, site))
  }
  // Reading a stack runs the test runner's code, and an exception inside an async hook ends the process.
  // Timers go last, since real I/O often sets one first, as `http.get` does.
  world.afterStep.push(timer ? () => world.afterStep.push(report) : report)
}

/** Notices real I/O that starts inside a simulation. Output to the terminal is allowed. */
export function watchForRealWork(): Undo[] {
  const hook = createHook({
    trackPromises: false,
    init(_id, type, _trigger, resource) {
      if (type === "TickObject" || type === "Microtask") return currentWorld()?.preemption.stirred()
      const what = realWork(type)
      const world = what === undefined ? undefined : currentWorld()
      if (world !== undefined) noticed(world, type, what!, resource)
    },
  }).enable()
  return [
    () => hook.disable(),
    // A connection that was opened beforehand makes no new resource when it is used.
    intercept(Socket.prototype, "write", (world, _args, original, socket: Socket) => {
      const terminal = socket === process.stdout || socket === process.stderr
      if (!terminal) noticed(world, "socket.write", "real network I/O", socket)
      return original()
    }),
  ]
}

/** Turns what would crash the process into a failure of the run that caused it. */
export function catchCrashes(): Undo[] {
  const caught = new WeakSet<object>()
  const emit = wrap(process, "emit", {
    apply(target, self, args) {
      const [event, subject, promise] = args
      if (event === "rejectionHandled" && caught.has(subject as object)) return true
      const rejection = event === "unhandledRejection"
      const world = rejection || event === "uncaughtException" ? currentWorld() : undefined
      if (world === undefined) return Reflect.apply(target, self, args)
      if (rejection) caught.add(promise as object)
      world.condemn(failure(subject, rejection ? "left an unhandled rejection" : UNCAUGHT))
      return true
    },
  })
  // Node 20 has left a microtask's async context by the time it reports the exception.
  const microtask = wrap(globalThis, "queueMicrotask", {
    apply(target, self, args) {
      const [callback] = args
      const world = currentWorld()
      if (world === undefined || typeof callback !== "function") return Reflect.apply(target, self, args)
      return target(() => {
        try {
          callback()
        } catch (error) {
          world.condemn(failure(error, UNCAUGHT))
        }
      })
    },
  })
  return [emit, microtask]
}
