import type { RelayBackendFactory, RelayInboxEntry } from "bullmq"
import type { Redis } from "ioredis"
import type { Engine } from "./peers.ts"

/** The version of BullMQ's keys and fields that this file reads. With any other, BullMQ's own reader is used. */
const LAYOUT = "1"

/**
 * BullMQ's reader looks, blocks until there is a message, and then asks for it: three requests, of which the message
 * waits for two. This back end takes the messages from the blocking read itself. What that leaves out is a mark for
 * BullMQ's count of dropped messages, which the cluster does not read. An inbox expires with its lease.
 */
export function redisRelayBackend(engine: Engine): RelayBackendFactory {
  const create = engine.createRedisRelayBackend
  if (engine.RELAY_LAYOUT_VERSION !== LAYOUT) return create
  return (options) => {
    const backend = create(options)
    const reader = (options.connection as Redis).duplicate()
    backend.interruptInbox = () => reader.disconnect()
    backend.readInbox = async (node, cursor, { count, blockMs }) => {
      const inbox = `bull::relay:{${options.namespace}}:${node}:inbox`
      const streams = await reader.xread("COUNT", count, "BLOCK", blockMs, "STREAMS", inbox, cursor)
      const items = streams?.[0]?.[1] ?? []
      return { entries: items.map(([, fields]) => toEntry(fields)), cursor: items.at(-1)?.[0] ?? cursor }
    }
    return backend
  }
}

/** `fields` has names and values by turns. */
function toEntry(fields: readonly string[]): RelayInboxEntry {
  const field = (name: string): string =>
    fields.find((_, at) => at % 2 === 1 && fields[at - 1] === name) ?? ""
  return {
    kind: field("k"),
    topic: field("t"),
    mid: field("m"),
    ts: Number(field("ts")),
    data: field("d"),
    endpoints: field("e").split(","),
  }
}
