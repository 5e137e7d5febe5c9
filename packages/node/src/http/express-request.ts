import { show } from "@selvedge/core/util"
import type { Outcome, Scope } from "selvedge"
import { guardExpress } from "./express-guard.ts"
import { isMeantForClient, statusOf, withoutStack } from "./framework.ts"
import type { RequestSettings } from "./request-options.ts"
import { RoutedRequest } from "./routed-request.ts"
import type { Transport } from "./transport.ts"

/** A request of `route` in Express, or from any other caller that passes Node's own request and response. */
export class ExpressRequest extends RoutedRequest {
  readonly #next: unknown
  #resolve!: (value: unknown) => void

  constructor(transport: Transport, settings: RequestSettings, next: unknown) {
    super(transport, settings)
    this.#next = next
  }

  /** Never rejects, since Express 4 ignores the promise. */
  run(handler: (scope: Scope) => unknown): Promise<unknown> {
    return new Promise((resolve) => {
      this.#resolve = resolve
      this.start(handler)
    })
  }

  protected finish(outcome: Outcome): void {
    this.#resolve(outcome.status === "succeeded" ? outcome.value : undefined)
    if (outcome.status !== "failed") return
    const { error } = outcome
    const { transport } = this
    const next = this.#next
    // To Express, a falsy error or one of these words means "go on to the next route".
    const isCommand = !error || error === "route" || error === "router"
    const passed = isCommand ? new Error(`The handler threw ${show(error)}`) : error
    const claim = (last: unknown, builtIn?: (error: unknown) => void): void => {
      if (builtIn !== undefined && transport.answerable && isMeantForClient(last)) {
        return builtIn(withoutStack(last))
      }
      this.logUnanswered(error, last === passed ? error : last)
      this.overrule(statusOf(last) ?? 500)
    }
    if (typeof next !== "function" || !transport.answerable) return claim(passed)
    if (!guardExpress(transport.request, transport.socket, this.settings.app, claim)) return claim(passed)
    transport.resetHead()
    queueMicrotask(() => next(passed))
  }
}
