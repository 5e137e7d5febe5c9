import { Caller, Member } from "@selvedge/cluster/private"

/** Breaks this process on purpose: every ticket that the queue hands out is run, whatever has become of its call. */
export function takeOutConfirmation(): void {
  const inputs = new Map<string, string>()
  // oxlint-disable-next-line typescript/unbound-method
  const [begin, received] = [Caller.prototype.begin, Member.prototype.received]
  Caller.prototype.begin = function (...args) {
    const attempt = begin.apply(this, args)
    inputs.set(attempt.id, attempt.request.input)
    return attempt
  }
  Member.prototype.received = function (from, message, version) {
    if (message.type === "claim" && !message.running) {
      this.mailbox.send(from, { ...message, type: "start", input: inputs.get(message.call)! })
    }
    received.call(this, from, message, version)
  }
}
