import { once } from "node:events"
import type { Server } from "node:http"
import type { AddressInfo } from "node:net"
import { currentScope, openScope, type Outcome } from "selvedge"
import { type RequestHandler, serve, type ServeOptions } from "selvedge/node"
import { onTestFinished, vi } from "vitest"

/** A promise that the test opens by hand. */
export function gate<T = void>() {
  let open!: (value: T) => void
  const opened = new Promise<T>((resolve) => (open = resolve))
  return { open, opened }
}

export const until = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 60_000, interval: 2 })

/** Lets everything happen that needs only a few turns of the event loop, before a test says that it did not. */
export async function turns() {
  for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate)
}

/** What one request's task went through. */
export function probe() {
  const started = gate()
  const cancelled = gate()
  const cleaned = gate<Outcome>()
  const log: string[] = []
  return {
    log,
    started: started.opened,
    cancelled: cancelled.opened,
    outcome: cleaned.opened,
    status: cleaned.opened.then(({ status }) => status),
    /** Call it in the handler. */
    enter(this: void) {
      const { defer, signal } = currentScope()
      signal.addEventListener("abort", () => cancelled.open())
      defer((outcome) => {
        log.push(`cleanup ${outcome.status}`)
        cleaned.open(outcome)
      })
      started.open()
    },
  }
}

/** Collects what is printed as an error, and each warning of the process. */
export function captureLogs() {
  const logged: unknown[] = []
  const spy = vi.spyOn(console, "error").mockImplementation((...args) => void logged.push(args.at(-1)))
  const onWarning = (warning: Error) => logged.push(warning)
  process.on("warning", onWarning)
  onTestFinished(() => {
    spy.mockRestore()
    process.off("warning", onWarning)
  })
  return logged
}

/** The address of a server that has been told to listen. It lasts for the test. */
export async function urlOf(server: Server) {
  onTestFinished(() => {
    server.close()
    server.closeAllConnections?.()
  })
  if (!server.listening) await once(server, "listening")
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

/** `serve`, for the length of the test. */
export async function served(handler: RequestHandler, options?: ServeOptions) {
  const owner = openScope()
  onTestFinished(() => void owner.cancel())
  return owner.run(() => serve(handler, { drain: 0, ...options }))
}

/** Reads a body piece by piece. */
export function readerOf(response: Response) {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader()
  let text = ""
  const more = async () => {
    const { done, value = "" } = await reader.read()
    text += value
    return !done
  }
  return {
    async upTo(expected: string) {
      while (!text.includes(expected)) if (!(await more())) throw new Error(`The body ended after "${text}"`)
    },
    async all() {
      while (await more());
      return text
    },
  }
}

/** A web stream that pulls from an iterable, and returns it when it is cancelled. */
export function webStreamOf(items: AsyncIterable<string>) {
  const iterator = items[Symbol.asyncIterator]()
  let pulled: Promise<IteratorResult<string>> | undefined
  return new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await (pulled = iterator.next())
      if (done) controller.close()
      else controller.enqueue(Buffer.from(value))
    },
    async cancel() {
      await iterator.return?.()
      // A cancelled stream drops the error of a pull.
      await pulled
    },
  })
}

export const isIterable = (value: unknown): value is AsyncIterable<string> =>
  Symbol.asyncIterator in Object(value)
