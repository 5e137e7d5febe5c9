import { isMessage, type Message, VERSION } from "./messages.ts"

/** A process reads at most 100 frames at a time, so this bounds what one read holds, however large the values are. */
const MAX_FRAME_CHARACTERS = 256 * 1024

/** Above what any frame can take as UTF-8 with escapes. */
export const MAX_FRAME_BYTES: number = 8 * MAX_FRAME_CHARACTERS

/** One publish. `text` is a JSON array of messages, or the piece of one that begins `at` characters in. */
export interface Frame {
  readonly v: number
  readonly from: string
  /** Counts up, for each sender. */
  readonly batch: number
  readonly at: number
  readonly size: number
  readonly text: string
}

/** How many of the first messages belong in one batch. */
export function batchLength(messages: readonly Message[]): number {
  let characters = 0
  const full = messages.findIndex((message) => {
    const payload = "input" in message ? message.input : "payload" in message ? message.payload : ""
    return (characters += 100 + (payload?.length ?? 0)) > MAX_FRAME_CHARACTERS
  })
  return full === -1 ? messages.length : Math.max(full, 1)
}

export function* toFrames(from: string, batch: number, messages: readonly Message[]): Generator<Frame> {
  const whole = JSON.stringify(messages)
  for (let at = 0; at < whole.length; at += MAX_FRAME_CHARACTERS) {
    yield {
      v: VERSION,
      from,
      batch,
      at,
      size: whole.length,
      text: whole.slice(at, at + MAX_FRAME_CHARACTERS),
    }
  }
}

/** Puts each sender's frames together again. A frame that repeats is passed over. */
export class FrameReader {
  readonly #partial = new Map<string, { batch: number; text: string }>()

  /** The messages that `frame` completes. Throws if it is damaged. */
  read({ from, batch, at, size, text }: Frame): Message[] {
    if (typeof text !== "string" || typeof size !== "number") throw new TypeError("It is not a frame")
    if (text.length < size) {
      let partial = this.#partial.get(from)
      if (at === 0 && (partial === undefined || batch > partial.batch)) {
        this.#partial.set(from, (partial = { batch, text: "" }))
      }
      if (partial?.batch !== batch || partial.text.length !== at) return []
      partial.text += text
      if (partial.text.length < size) return []
      this.#partial.delete(from)
      text = partial.text
    }
    return (JSON.parse(text) as unknown[]).filter(isMessage)
  }

  forget(from: string): void {
    this.#partial.delete(from)
  }
}
