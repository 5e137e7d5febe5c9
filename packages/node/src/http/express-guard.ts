import type { IncomingMessage, Server } from "node:http"

// Express's built-in error handler shows the client the stack. A last error handler of ours stands before it.

type Next = (error: unknown) => void

interface Layer {
  readonly handle?: { readonly stack?: readonly Layer[] }
  readonly route?: unknown
}

/** What is used of an Express app. */
export interface ExpressApp {
  readonly parent?: ExpressApp
  /** Express 4's name for it. Reading `router` throws there. */
  readonly _router?: Layer["handle"]
  readonly router?: Layer["handle"]
  use(handler: unknown): unknown
}

/** Connect's apps have no `set`. */
export function isExpressApp(value: unknown): value is ExpressApp {
  return typeof value === "function" && "handle" in value && "use" in value && "set" in value
}

/** The requests whose `route` has failed. The errors of all others pass the guard untouched. */
const claims = new WeakMap<object, (error: unknown, next: Next) => void>()
/** The size of each app's stack when its latest guard had been added. */
const guards = new WeakMap<ExpressApp, number>()

/**
 * Has `claim` called with whatever error comes out of the app's own error handlers for this request.
 * False if that cannot be arranged, and the failure must then be kept from the app.
 */
export function guardExpress(
  request: IncomingMessage,
  socket: object,
  served: ExpressApp | undefined,
  claim: (error: unknown, next: Next) => void,
): boolean {
  const app = lastAppOf(request, served ?? listeningApp(socket))
  if (app === undefined) return false
  claims.set(request, claim)
  putGuardLast(app)
  return true
}

function putGuardLast(app: ExpressApp): void {
  if (guards.get(app) === stackOf(app).length) return
  app.use((error: unknown, request: object, _response: unknown, next: Next): void => {
    const claim = claims.get(request)
    if (claim === undefined) return next(error)
    if (stackOf(app).length === size) return claim(error, next)
    // The app has grown since, and its later handlers come first.
    putGuardLast(app)
    next(error)
  })
  const size = stackOf(app).length
  guards.set(app, size)
}

/** The app at whose end this request's error would come out, if that is certain. */
function lastAppOf(request: IncomingMessage, entry: ExpressApp | undefined): ExpressApp | undefined {
  const { app, route } = request as { app?: unknown; route?: unknown }
  if (!isExpressApp(app)) return undefined
  let top = app
  while (top.parent !== undefined) top = top.parent
  if (top === entry) return entry
  // An app that is mounted on a router has no `parent`, and stays in `request.app` after the request has left it.
  if (holds(stackOf(app), route)) return entry && holds(stackOf(entry), top) ? entry : top
  return entry && holds(stackOf(entry), route) ? entry : undefined
}

function listeningApp(socket: object): ExpressApp | undefined {
  const server = Object(socket).server as Server | undefined
  return server?.listeners("request").find((each): boolean => isExpressApp(each)) as ExpressApp | undefined
}

function stackOf(app: ExpressApp): readonly Layer[] {
  return (app._router ?? app.router)?.stack ?? []
}

/** Whether a route or a handler is in this stack, or in a router within it. */
function holds(stack: readonly Layer[], part: unknown): boolean {
  if (part === undefined) return false
  return stack.some(
    ({ route, handle }) => route === part || handle === part || holds(handle?.stack ?? [], part),
  )
}
