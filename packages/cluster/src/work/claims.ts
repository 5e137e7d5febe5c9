import type { Mailbox } from "../broker/mailbox.ts"
import type { Ending, ToWorker } from "../wire/messages.ts"
import type { Claim } from "./claim.ts"

/** The claims of all this process's workers, and their side of the talk with each caller. */
export class Claims {
  readonly #mailbox: Mailbox
  readonly #claims = new Map<number, Claim>()

  constructor(mailbox: Mailbox) {
    this.#mailbox = mailbox
  }

  /** Asks the caller whether the job may start. */
  add(claim: Claim): void {
    this.#claims.set(claim.id, claim)
    this.#announce(claim)
  }

  end({ id, ticket }: Claim, ending: Ending, payload: string | undefined): void {
    this.#claims.delete(id)
    const message = { type: "ended", call: ticket.call, claim: id, ending } as const
    this.#mailbox.send(ticket.caller, payload === undefined ? message : { ...message, payload })
  }

  received(from: string, message: ToWorker): void {
    const claim = this.#claims.get(message.claim)
    if (claim?.ticket.caller !== from) {
      // An answer that was sent would be ahead of this one, and the caller would then ignore this.
      if (message.type === "awaiting")
        this.#mailbox.send(from, { ...message, type: "ended", ending: "unknown" })
    } else if (message.type === "start") claim.start(message.input, message.trace)
    else if (message.type === "cancel") claim.cancel(message.reason)
    // The start was sent before this message, so the broker has lost it.
    else if (claim.state === "claimed") claim.cancel(undefined)
  }

  lost(peer: string, why: string): void {
    for (const claim of Array.from(this.#claims.values())) if (claim.ticket.caller === peer) claim.stop(why)
  }

  tick(): void {
    for (const claim of this.#claims.values()) this.#announce(claim)
  }

  #announce({ id, ticket, state }: Claim): void {
    const message = { type: "claim", call: ticket.call, claim: id } as const
    this.#mailbox.send(ticket.caller, state === "running" ? { ...message, running: true } : message)
  }
}
