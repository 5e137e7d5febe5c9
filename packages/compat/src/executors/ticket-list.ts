import type { Ticket } from "./ticket.ts"

const write = (ticket: Ticket): { previous: Ticket | undefined; next: Ticket | undefined } => ticket

/**
 * Tickets in order of arrival. A ticket is on one list at most and holds the links itself, where a `Fifo` would
 * make an entry for it, twice. Only this class writes them.
 */
export class TicketList implements Iterable<Ticket> {
  size = 0
  #first: Ticket | undefined
  #last: Ticket | undefined

  push(ticket: Ticket): void {
    write(ticket).previous = this.#last
    if (this.#last === undefined) this.#first = ticket
    else write(this.#last).next = ticket
    this.#last = ticket
    this.size++
  }

  peek(): Ticket | undefined {
    return this.#first
  }

  shift(): Ticket | undefined {
    const ticket = this.#first
    if (ticket !== undefined) this.remove(ticket)
    return ticket
  }

  /** Says whether `ticket` was on the list. It must be on no other. */
  remove(ticket: Ticket): boolean {
    const { previous, next } = ticket
    if (previous !== undefined) write(previous).next = next
    else if (this.#first === ticket) this.#first = next
    else return false
    if (next === undefined) this.#last = previous
    else write(next).previous = previous
    write(ticket).previous = write(ticket).next = undefined
    this.size--
    return true
  }

  *[Symbol.iterator](): Iterator<Ticket> {
    for (let ticket = this.#first; ticket !== undefined; ticket = ticket.next) yield ticket
  }
}
