import { type Agent, request } from "node:http"
import { BODY_LIMIT } from "../http.ts"
import { type Answer, HANGING_QUANTITY, type Plan } from "./plan.ts"

const PATIENCE = 30_000

function bodyOf({ kind, id, item, quantity }: Plan): string {
  if (kind === "quote") return ""
  if (kind === "bad JSON") return `{"item": "${item}",`
  const card = kind === "declined" ? "declined" : "good"
  return JSON.stringify({
    id,
    item,
    quantity,
    card,
    note: kind === "too large" ? "x".repeat(BODY_LIMIT) : "",
  })
}

/** Sends one request as its plan says. It uses none of the library, so that it can judge the library. */
export function send(url: string, agent: Agent, plan: Plan): Promise<Answer> {
  const body = bodyOf(plan)
  const headers = { "content-length": body.length, ...(plan.deadline && { "x-deadline-ms": plan.deadline }) }
  const [method, path] =
    plan.kind === "quote"
      ? [
          "GET",
          `/quote?item=${plan.item}&quantity=${plan.pricing === "hang" ? HANGING_QUANTITY : plan.quantity}`,
        ]
      : ["POST", "/orders"]
  return new Promise((resolve) => {
    const end = (answer: Answer): void => {
      clearTimeout(timer)
      resolve(answer)
    }
    const outgoing = request(url + path, { agent, method, headers }, (response) =>
      end(response.resume().statusCode!),
    )
    const timer = setTimeout(() => {
      end(plan.leaveAfter === undefined ? "no answer" : "left")
      outgoing.destroy()
    }, plan.leaveAfter ?? PATIENCE)
    outgoing.on("error", () => end("cut off"))
    if (plan.kind === "half a body") outgoing.write(body.slice(0, 10))
    else outgoing.end(body)
  })
}
