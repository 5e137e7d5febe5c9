import type { Server } from "node:net"
import type { Scenario } from "selvedge/testing"
import { listen } from "../servers/listen.ts"
import { Calls } from "./calls.ts"

export interface Client {
  request(): Promise<unknown>
  close(): unknown
  /** Other calls that may come at any time, by name. */
  readonly disruptions?: Readonly<Record<string, () => unknown>>
}

/** Every call to a real client settles, whenever it is closed. It needs the `network` option. */
export function clientSettles(makeServer: () => Server, connect: (port: number) => Client): Scenario {
  return async (sim) => {
    const client = connect(await listen(makeServer()))
    const calls = new Calls(sim)
    let closing: Promise<unknown> | undefined
    const close = (): Promise<unknown> => (closing ??= Promise.allSettled([client.close()]))

    calls.start("request 1", () => client.request())
    calls.start("request 2", () => client.request())
    calls.anytime("close", close)
    for (const [name, disrupt] of Object.entries(client.disruptions ?? {})) calls.anytime(name, disrupt)
    await calls.join()
    calls.start("close", close)
    await calls.settled()
  }
}
