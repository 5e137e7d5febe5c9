import { refuse } from "../kernel/refuse.ts"
import { beginWait } from "../kernel/wait.ts"
import { rejecting, show } from "../util/arguments.ts"
import { ChannelClosedError } from "../util/errors.ts"
import { NativePromise } from "../util/native-promise.ts"
import { Channel, type ChannelWaitOptions, receiversOf, timeoutOf } from "./channel.ts"
import { Receiver } from "./receivers.ts"
import { callerTask } from "./root.ts"

/** What {@link select} gives: an item, and the channel that it came from. */
export type Selected<C> = C extends Channel<infer T> ? { channel: C; value: T } : never

const SIGNATURE = "select(channels, { timeout })"
const SELECTING = Receiver.reason("select()")

/**
 * Waits for an item from any of the channels, and takes exactly one: from the first in the array that has one.
 * Channels that are closed and empty are skipped, and once all are it throws `ChannelClosedError`. A cancel
 * (`CancelledError`) or the `timeout` (`TimeoutError`) takes nothing. A `race` of receives can take two and lose one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Channel, select } from "selvedge"
 *
 * const [urgent, normal] = [new Channel<string>(1), new Channel<string>(1)]
 * normal.trySend("newsletter")
 * urgent.trySend("alarm")
 * assert.deepEqual(await select([urgent, normal]), { channel: urgent, value: "alarm" })
 * assert.equal(normal.size, 1)
 * ```
 */
export function select<const Channels extends readonly Channel<unknown>[]>(
  channels: Channels,
  options?: ChannelWaitOptions,
): Promise<Selected<Channels[number]>> {
  return rejecting(() => {
    checkChannels(channels)
    const millis = timeoutOf(SIGNATURE, options)
    const task = callerTask()
    if (task.cancellation !== undefined) return refuse(task)
    for (const channel of channels) {
      const item = channel.tryReceive()
      if (item !== undefined) return NativePromise.resolve({ channel, value: item.value })
    }
    const queues = new Set(channels.flatMap((channel) => receiversOf(channel) ?? []))
    if (queues.size === 0) throw new ChannelClosedError("Every channel is closed")
    const receiver = new Receiver([...channels])
    const wait = (receiver.wait = beginWait(task, SELECTING, receiver))
    for (const queue of queues) receiver.join(queue)
    wait.timeOutAfter(millis)
    return wait.promise
  }) as Promise<Selected<Channels[number]>>
}

function checkChannels(channels: unknown): void {
  if (!Array.isArray(channels)) {
    throw new TypeError(
      `${SIGNATURE}: channels must be an array, as in select([a, b]), but it is ${show(channels)}.`,
    )
  }
  if (channels.length === 0) {
    throw new RangeError(`${SIGNATURE}: channels is empty, so it could never end. Pass at least one.`)
  }
  for (const [index, channel] of channels.entries()) {
    if (channel instanceof Channel) continue
    throw new TypeError(
      `${SIGNATURE}: channels[${index}] must be a Channel, but it is ${show(channel)}. Pass a, not a.receive().`,
    )
  }
}
