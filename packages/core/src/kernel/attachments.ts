// A task's attachments, which behave as a Set. Most tasks that have any have one, and that one is kept bare.
import type { Attachment } from "./interfaces.ts"

/** None, one, or a Set from the second on. */
export type Attachments = Attachment | Set<Attachment> | undefined

/** The attachments with one more at their end, unless it is among them. */
export function withAttachment(attachments: Attachments, added: Attachment): Attachments {
  if (attachments === undefined || attachments === added) return added
  return (attachments instanceof Set ? attachments : new Set<Attachment>().add(attachments)).add(added)
}

/** The attachments less one. A Set stays, since it may be in the middle of a loop. */
export function withoutAttachment(attachments: Attachments, removed: Attachment): Attachments {
  if (attachments instanceof Set) attachments.delete(removed)
  return attachments === removed ? undefined : attachments
}

/** The attachments, oldest first, for a loop that changes none. */
export function listAttachments(attachments: Attachments): Iterable<Attachment> | undefined {
  return attachments === undefined || attachments instanceof Set ? attachments : [attachments]
}

/** Calls `tell` for each attachment, oldest first. One that is added meanwhile is told, and one that is removed is not. */
export function tellAttachments<T>(
  holder: { readonly attachments: Attachments },
  tell: (attachment: Attachment, argument: T) => void,
  argument: T,
): void {
  let told: Attachment | undefined
  for (let now = holder.attachments; now !== undefined && now !== told; now = holder.attachments) {
    if (now instanceof Set) {
      for (const each of now) if (each !== told) tell(each, argument)
      return
    }
    tell((told = now), argument)
  }
}
