// One attempt at a call:
//
//   caller --ticket--> queue --> worker      The queue picks a worker. It may pick twice, or after a cancel.
//   caller <--claim--- worker
//   caller ---start--> worker                Only the first claim is confirmed, and no job runs unconfirmed.
//   caller ---cancel-> worker                To any other claim, and when the call is cancelled.
//   caller <--ended--- worker                After the job's cleanup.
//
// Between two processes, messages keep their order but may repeat, so each is idempotent. A broker that loses data
// loses messages too, so both sides keep telling each other what they believe (`awaiting` and `claim`).
import { createHash } from "node:crypto"

/** In every ticket and frame. A ticket's id, `v`, `from` and the `declined` message stay as they are in any version. */
export const VERSION = 1

/** What waits in the queue. It holds no input, so a cancelled or orphaned one costs a few bytes. */
export interface Ticket {
  readonly id: string
  readonly caller: string
  readonly call: string
  /** Undefined if the ticket is damaged. */
  readonly version: number | undefined
  readonly name: string | undefined
}

/** How a claim ended. After `unstarted` the call can be offered again at no cost. */
export type Ending = "succeeded" | "failed" | "cancelled" | "stopped" | "unstarted" | "unknown"

export type ToCaller =
  | { readonly type: "claim"; readonly call: string; readonly claim: number; readonly running?: true }
  | {
      readonly type: "ended"
      readonly call: string
      readonly claim: number
      readonly ending: Ending
      readonly payload?: string
    }
  /** With no `problem`, another worker can run the job. `later` asks for a pause first. */
  | {
      readonly type: "declined"
      readonly call: string
      readonly ticket: string
      readonly problem?: string
      readonly later?: true
    }

export type ToWorker =
  | {
      readonly type: "start"
      readonly call: string
      readonly claim: number
      readonly input: string
      readonly trace?: unknown
    }
  | { readonly type: "cancel"; readonly call: string; readonly claim: number; readonly reason?: string }
  | { readonly type: "awaiting"; readonly call: string; readonly claim: number }

export type Message = ToCaller | ToWorker

/** A ticket's id names its caller and its call, so that one whose data is damaged can still be answered. */
export function ticketId(caller: string, call: string, offer: number): string {
  return `${caller}-${call}-${offer}`
}

/** What a ticket holds beside its id. The name is escaped, since PostgreSQL refuses a NUL or a lone surrogate. */
export function ticketData(name: string): object {
  return { v: VERSION, name: JSON.stringify(name) }
}

/** Undefined for a job that no cluster queued. */
export function readTicket(id: string, data: unknown): Ticket | undefined {
  const [, caller, call] = /^(\w{1,64})-(\w+)-\d+$/.exec(id) ?? []
  if (caller === undefined || call === undefined) return undefined
  const { v, name } = Object(data) as Record<string, unknown>
  return {
    id,
    caller,
    call,
    version: Number.isSafeInteger(v) ? (v as number) : undefined,
    name: unescaped(name),
  }
}

function unescaped(text: unknown): string | undefined {
  try {
    const name: unknown = JSON.parse(text as string)
    return typeof name === "string" ? name : undefined
  } catch {
    return undefined
  }
}

/** Whether `message` can be routed. Its handler checks the rest, and fails that one call. */
export function isMessage(message: unknown): message is Message {
  const { type, call } = Object(message) as Record<string, unknown>
  return typeof type === "string" && typeof call === "string"
}

/** A name in the few characters that topics, keys and channels allow. */
export function digest(name: string): string {
  return createHash("sha256").update(JSON.stringify(name)).digest("hex").slice(0, 24)
}

/** A worker subscribes to this for each of its jobs. Nothing is sent to it: the subscriptions are a directory. */
export function jobTopic(name: string, version = VERSION): string {
  return `job.${version}.${digest(name)}`
}

export function nodeTopic(node: string): string {
  return `node.${node}`
}
