import { createHook } from "node:async_hooks"
import { Socket } from "node:net"
import { captureSite } from "../report/site.ts"
import { failure, UNCAUGHT, uncontrolled } from "../simulation/verdict.ts"
import { currentWorld, type World } from "../simulation/world.ts"
import { isHousekeeping } from "./node-timers.ts"
import { intercept, nodeGlobal, type Undo, wrap } from "./patch.ts"
import { isBystander } from "./printing.ts"
import { adoptImmediate, type RealImmediate } from "./timer-handles.ts"

const USE_A_FAKE =
  "Wrap it in sim.real(label, fn), replace it with a fake that awaits sim.io(label), or do it before the scenario starts."
const USE_THE_NETWORK =
  "Pass network: true and start the server inside the scenario, or use a fake that awaits sim.io(label)."
const NO_POOL = `${USE_A_FAKE} If a client does it, for compression or a SCRAM password, have the server ask for neither.`
const NO_HTTP2 = "Node runs HTTP/2 in native code, which cannot be simulated. Use HTTP/1.1 in the scenario."
const TAKEN_EARLY =
  "A timer function that was stored before the simulation began stays real. Look it up at the time of the call."

type RealWork = readonly [type: RegExp, what: string, advice?: string]

/** Node's async resources that stand for real work. */
const REAL_WORK: readonly RealWork[] = [
  [/^(Timeout|Immediate)$/, "a real timer", TAKEN_EARLY],
  [/^(FSREQ|FILEHANDLE|FSEVENT|STATWATCHER)/, "real file I/O"],
  [/^(TCP|UDP|TLS|PIPECONNECT|PIPESERVER)/, "real network I/O", USE_THE_NETWORK],
  [/^HTTP2/, "real network I/O over HTTP/2", NO_HTTP2],
  [/^(GETADDRINFO|GETNAMEINFO|QUERY)/, "a real DNS look-up", USE_THE_NETWORK],
  [/^PROCESSWRAP$/, "a real child process"],
  [/^WORKER$/, "a real worker thread"],
  [/^MESSAGEPORT$/, "a real message port"],
  [/^(ZLIB|(?!HTTPCLIENT)[A-Z0-9]+REQUEST)$/, "real work on the thread pool", NO_POOL],
]

/** Code may name resources as it likes, so only Node's own style of name is looked up and remembered. */
const NODE_TYPE = /^(Timeout|Immediate|[A-Z0-9_]+)$/
const kinds = new Map<string, RealWork | undefined>([["PROMISE", undefined]])

function realWork(type: string): RealWork | undefined {
  if (!kinds.has(type) && NODE_TYPE.test(type)) {
    kinds.set(
      type,
      REAL_WORK.find(([pattern]) => pattern.test(type)),
    )
  }
  return kinds.get(type)
}

function noticed(
  world: World,
  type: string,
  [, what, advice = USE_A_FAKE]: RealWork,
  resource: object,
): void {
  const timer = advice === TAKEN_EARLY
  if (timer && isHousekeeping(resource)) return
  if (type === "Immediate" && "_onImmediate" in resource)
    return adoptImmediate(world, resource as RealImmediate)
  const site = captureSite(Infinity)
  const report = (): void => {
    // Blocking crypto and zlib, and Node 20's structuredClone, make the same resources and are harmless.
    const frames = site.stack?.split("\n").filter((frame) => frame.includes("node:")) ?? []
    const oneShot = frames.some((frame) => /OneShot|diffieHellman/.test(frame)) && !("ondone" in resource)
    if (oneShot || frames.some((frame) => /Sync\b|\bsync[A-Z]|structured_clone/.test(frame))) return
    world.condemn(uncontrolled(`${what} (${type})`, advice, site))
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
      if (world.network === undefined && !isBystander(socket))
        noticed(world, "socket.write", realWork("TCPWRAP")!, socket)
      return original()
    }),
  ]
}

/** Turns what would crash the process into a failure of the run that caused it. */
export function catchCrashes(): Undo[] {
  const caught = new WeakSet<object>()
  const emit = wrap(nodeGlobal.process, "emit", {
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
