import { watchStep } from "./chained-request.ts"

/** What `@koa/router` and `koa-router` put on the middleware of `routes()`. */
interface RouterMiddleware {
  readonly router?: { readonly stack?: readonly { readonly stack?: unknown[] }[] }
}

/** Watches an app's middleware and its routers' routes. Koa reads these lists anew for each request. */
export function watchKoaChain(chain: unknown[], adapter: unknown): void {
  const position = chain.indexOf(adapter)
  chain.forEach((middleware, index) => {
    // The adapter awaits the one after it by itself.
    if (index > position + 1) watchStep(chain, index)
    const layers = (middleware as RouterMiddleware).router?.stack
    if (!Array.isArray(layers)) return
    for (const { stack } of layers) if (Array.isArray(stack)) stack.forEach((_, at) => watchStep(stack, at))
  })
}
