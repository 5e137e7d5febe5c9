// What an interceptor needs to know of a controller's method, and Nest does not tell it.
import { currentTask, type TaskNode } from "@selvedge/core/lowlevel"

/** How a method answers. */
export interface Route {
  /** It has `@Sse()`. */
  readonly events: boolean
  /** It takes `@Res()` or `@Next()` without `passthrough`, so that Nest sends nothing. */
  readonly byHand: boolean
}

/** Attached to a task, is asked to make the calls of one method in that task. */
export interface HandlerWatcher {
  readonly handler: unknown
  callHandler(call: () => unknown): unknown
}

type Method = (...args: unknown[]) => unknown

/** A parameter's key starts with its kind, and these are the kinds of the response and of `next`. */
const ANSWERING_PARAMETER = /^[12]:/

const routes = new WeakMap<object, Route>()

/** Reads a method's decorators, and from then on lets a {@link HandlerWatcher} see its calls. */
export function routeOf(controller: { readonly prototype: object }, handler: Method): Route {
  let route = routes.get(handler)
  if (route === undefined) {
    const name = propertyOf(controller.prototype, handler)
    const parameters = Object.keys(metadata("__routeArguments__", controller, name) ?? {})
    const passthrough = metadata("__responsePassthrough__", controller, name)
    const byHand = !passthrough && parameters.some((key) => ANSWERING_PARAMETER.test(key))
    routes.set(handler, (route = { events: Boolean(metadata("__sse__", handler)), byHand }))
    Reflect.defineProperty(handler, "apply", { value: applyWatched, configurable: true, writable: true })
  }
  return route
}

/** A decorator may have put a function of another name in the method's place. */
function propertyOf(prototype: object | null, handler: Method): string {
  if (prototype === null) return handler.name
  const found = Object.entries(Object.getOwnPropertyDescriptors(prototype)).find(
    ([, { value }]) => value === handler,
  )
  return found?.[0] ?? propertyOf(Object.getPrototypeOf(prototype), handler)
}

function metadata(key: string, target: object, property?: string): unknown {
  const { getMetadata } = Reflect as {
    getMetadata?: (key: string, target: object, property?: string) => unknown
  }
  return getMetadata?.(key, target, property)
}

/**
 * An interceptor sees only one Observable, and cannot tell a promise that must be waited for from a quiet stream
 * that must be unsubscribed. Nest calls a method through `apply`, so this stands in for that one property.
 */
function applyWatched(this: Method, instance: unknown, args: unknown[] = []): unknown {
  let call = (): unknown => Reflect.apply(this, instance, args)
  for (let task: TaskNode | undefined = currentTask(); task !== undefined; task = task.parent) {
    for (const each of task.attachments ?? []) {
      const watcher = each as Partial<HandlerWatcher>
      const inner = call
      if (watcher.handler === this) call = () => watcher.callHandler!(inner)
    }
  }
  return call()
}
