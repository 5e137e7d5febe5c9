import { checkpoint, scope } from "selvedge"
import { fetch } from "selvedge/node"
import { HttpError } from "./http.ts"

/** The base addresses of the services that this one calls. */
export interface Partners {
  readonly pricing: string
  readonly payment: string
}

/** The price in cents. `order` is for the other service's logs. */
export async function price(
  { pricing }: Partners,
  item: string,
  quantity: number,
  order?: string,
): Promise<number> {
  const { cents } = await post("pricing", `${pricing}/prices`, { item, quantity, order })
  if (typeof cents === "number" && Number.isInteger(cents) && cents >= 0) return cents
  throw new HttpError(502, "The pricing service gave no price.")
}

/** Places a hold on the card. No money moves until the order ships, and a hold that has no order lapses. */
export async function authorize({ payment }: Partners, order: string, card: string): Promise<string> {
  const { hold, declined } = await post("payment", `${payment}/holds`, { order, card })
  if (declined) throw new HttpError(402, "The card was declined.")
  if (typeof hold === "string") return hold
  throw new HttpError(502, "The payment service gave no hold.")
}

/** A cancel closes the connection, which is how the other service learns of it. */
function post(name: string, url: string, body: object): Promise<Record<string, unknown>> {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  }
  return scope(
    async () => {
      try {
        const response = await fetch(url, request)
        const text = await response.text()
        if (!response.ok) throw new Error(`It answered ${response.status}`)
        return Object(JSON.parse(text))
      } catch (cause) {
        checkpoint()
        throw new HttpError(502, `The ${name} service failed.`, { cause })
      }
    },
    { name: `call ${name}` },
  )
}
