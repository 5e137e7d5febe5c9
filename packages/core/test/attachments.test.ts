import { type Attachment, createTask, currentTask } from "@selvedge/core/lowlevel"
import * as fc from "fast-check"
import { expect, test } from "vitest"

const COUNT = 3
const change = fc.tuple(fc.constantFrom("attach", "detach"), fc.nat(COUNT - 1))
const changes = fc.array(change, { maxLength: 3 })
type Change = readonly ["attach" | "detach", number]

interface Holder {
  attach(attachment: Attachment): unknown
  detach(attachment: Attachment): unknown
  end(): void
}

/** Makes the first changes, ends the holder, and lists the calls. Each attachment makes its own changes when it is told. */
function callsOn(holder: Holder, first: Change[], whenTold: Change[][]) {
  const calls: string[] = []
  const make = (list: Change[]) => list.forEach(([method, index]) => holder[method](attachments[index]!))
  const attachments = whenTold.map((list, index): Attachment => {
    // Attaching an earlier one again could go on for ever.
    const finite = list.filter(([method, target]) => method === "detach" || target > index)
    return {
      bodyEnded: () => (calls.push(`body ${index}`), make(finite)),
      ended: () => calls.push(`ended ${index}`),
    }
  })
  make(first)
  holder.end()
  return calls
}

function realTask(): Holder {
  const task = createTask(currentTask(), { name: "holder" })
  return { attach: task.attach.bind(task), detach: task.detach.bind(task), end: () => task.returned(0) }
}

function plainSet(): Holder {
  const set = new Set<Attachment>()
  const end = () => {
    for (const each of set) each.bodyEnded!()
    for (const each of set) each.ended!({ status: "succeeded", value: 0 })
  }
  return { attach: set.add.bind(set), detach: set.delete.bind(set), end }
}

test("a task's attachments behave as a Set, also when they change while they are told", () => {
  const whenTold = fc.array(changes, { minLength: COUNT, maxLength: COUNT })
  fc.assert(
    fc.property(changes, whenTold, (first, later) => {
      expect(callsOn(realTask(), first, later)).toEqual(callsOn(plainSet(), first, later))
    }),
    { seed: 1, numRuns: 1000 },
  )
})
