import { type Agent, request } from "node:http"
import { BODY_LIMIT } from "../http.ts"
import { type Answer, EXPORT_SIZE, HANGING_QUANTITY, type Plan } from "./plan.ts"

const PATIENCE = 30_000

function bodyOf({ kind, id, item, quantity }: Plan): string {
  if (kind === "quote" || kind === "export") return ""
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

function routeOf({ kind, item, pricing, quantity }: Plan): [method: string, path: string] {
  if (kind === "export") return ["GET", `/orders?limit=${EXPORT_SIZE}`]
  if (kind !== "quote") return ["POST", "/orders"]
  return ["GET", `/quote?item=${item}&quantity=${pricing === "hang" ? HANGING_QUANTITY : quantity}`]
}

/**
 * Sends one request as its plan says. It uses none of the library, so that it can judge the library. `confirmed` is
 * how many orders are known to exist.
 */
export function send(url: string, agent: Agent, plan: Plan, confirmed: number): Promise<Answer> {
  const body = bodyOf(plan)
  const headers = { "content-length": body.length, ...(plan.deadline && { "x-deadline-ms": plan.deadline }) }
  const [method, path] = routeOf(plan)
  return new Promise((resolve) => {
    const end = (answer: Answer): void => {
      clearTimeout(timer)
      resolve(answer)
    }
    const outgoing = request(url + path, { agent, method, headers }, (response) => {
      if (plan.kind !== "export" || response.statusCode !== 200) return end(response.resume().statusCode!)
      let lines = 0
      response.on("data", (chunk) => (lines += String(chunk).split("\n").length - 1))
      response.on("end", () => end(lines < Math.min(confirmed, EXPORT_SIZE) ? "short stream" : 200))
      response.on("error", () => end("stream cut"))
    })
    const timer = setTimeout(() => {
      end(plan.leaveAfter === undefined ? "no answer" : "left")
      outgoing.destroy()
    }, plan.leaveAfter ?? PATIENCE)
    outgoing.on("error", () => end(plan.kind === "export" ? "stream cut" : "cut off"))
    if (plan.kind === "half a body") outgoing.write(body.slice(0, 10))
    else outgoing.end(body)
  })
}
