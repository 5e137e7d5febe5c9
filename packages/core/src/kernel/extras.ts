import type { Absorbed } from "./absorbed.ts"
import type { Attachments } from "./attachments.ts"
import type { Cancellation } from "./cancellation.ts"
import type { KnownReasons } from "./causes.ts"
import type { Failure } from "./failure.ts"
import type { Cleanup, EffectSide, Hook } from "./interfaces.ts"
import type { Observation } from "./observers.ts"

/** What a plain task never needs, kept apart so that it stays small. Only task.ts writes it. */
export class Extras {
  failure: Failure | undefined
  attachments: Attachments
  /** A stack, so the newest runs first. */
  cleanups: Cleanup[] | undefined
  effectSide: EffectSide | undefined
  /** How many daemon children are live. */
  daemons = 0
  /** Set when the daemons are cancelled, so that a later one is born cancelled. The next cleanup clears it. */
  daemonsCancelled: Cancellation | undefined
  /** The same for all unshielded children, set by `cancelChildren`. */
  childrenCancelled: Cancellation | undefined
  onDiscard: Hook<[value: never]> | undefined
  observation: Observation | undefined
  known: KnownReasons | undefined
  /** Gathered while the task is cancelled, and put on its error as its cleanup begins. */
  absorbed: Absorbed | undefined
}
