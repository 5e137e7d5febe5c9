import type { ServerResponse } from "node:http"
import type { Scope } from "selvedge"
import { serve } from "selvedge/node"
import { readJson } from "../http.ts"
import type { Partners } from "../partners.ts"

export const UNIT_PRICE = 1250

/** Runs in a call's task before it is answered. It may wait, or end the response itself. */
export type Interference = (
  service: keyof Partners,
  body: Record<string, unknown>,
  response: ServerResponse,
  scope: Scope,
) => unknown

/** Starts stand-ins for the pricing and payment services, as children of the current task. */
export async function startPartners(interfere?: Interference): Promise<Partners> {
  const start = async (
    name: keyof Partners,
    answer: (body: Record<string, unknown>) => object,
  ): Promise<string> => {
    const { url } = await serve(
      async (request, response, scope) => {
        const body = await readJson(request)
        await interfere?.(name, body, response, scope)
        if (!response.writableEnded && !response.destroyed) response.end(JSON.stringify(answer(body)))
      },
      { name, drain: 0 },
    )
    return url
  }
  return {
    pricing: await start("pricing", ({ quantity }) => ({ cents: UNIT_PRICE * Number(quantity) })),
    payment: await start("payment", ({ order, card }) =>
      card === "declined" ? { declined: true } : { hold: `hold-${String(order)}` },
    ),
  }
}
