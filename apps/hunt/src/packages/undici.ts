import { createServer } from "node:http"
import { Agent, Pool, RetryAgent, type Dispatcher } from "undici"
import type { Hunt } from "../hunt.ts"
import { clientSettles } from "../invariants/client.ts"

function settles(name: string, make: (origin: string) => Dispatcher): Hunt {
  return {
    invariant: `every call to ${name} settles through an abort, a reset, close and destroy`,
    scenario: clientSettles(
      () => createServer((_request, response) => response.end("ok")),
      (port) => {
        const origin = `http://127.0.0.1:${port}`
        const dispatcher = make(origin)
        const controller = new AbortController()
        return {
          async request() {
            const { body } = await dispatcher.request({
              origin,
              path: "/",
              method: "GET",
              signal: controller.signal,
            })
            return body.text()
          },
          close: () => dispatcher.close(),
          disruptions: { abort: () => controller.abort(), destroy: () => dispatcher.destroy() },
        }
      },
    ),
    options: { network: true, faults: 1 },
  }
}

export const hunts: readonly Hunt[] = [
  {
    ...settles("a Pool", (origin) => new Pool(origin, { connections: 1 })),
    finding: { kind: "deadlock", report: /promise made at .*pool-base\.js/, repro: "undici-close" },
  },
  settles("an Agent", () => new Agent()),
  settles("a RetryAgent", () => new RetryAgent(new Agent())),
]
