// What a task is from birth, packed into one small integer, since a field for each would cost every task 24 bytes.
import type { Membership, Naming, Role, TaskSpec } from "./interfaces.ts"

// The first of each list is the default.
const ROLES: readonly Role[] = ["child", "call", "effect", "cleanup", "hook", "root"]
const NAMINGS: readonly Naming[] = ["default", "function", "option"]
const MEMBERSHIPS: readonly Membership[] = ["joined", "daemon", "unjoined"]

function indexIn<T>(values: readonly T[], value: T | undefined): number {
  let index = 0
  if (value !== undefined) while (values[index] !== value) index++
  return index
}

/** The fixed traits of a task, as {@link TaskSpec} gives them. */
export class Traits {
  readonly #bits: number

  constructor({ role, naming, membership, shielded }: TaskSpec) {
    this.#bits =
      indexIn(ROLES, role) |
      (indexIn(NAMINGS, naming) << 3) |
      (indexIn(MEMBERSHIPS, membership) << 5) |
      (shielded ? 1 << 7 : 0)
  }

  get role(): Role {
    return ROLES[this.#bits & 0b111]!
  }

  get naming(): Naming {
    return NAMINGS[(this.#bits >> 3) & 0b11]!
  }

  get membership(): Membership {
    return MEMBERSHIPS[(this.#bits >> 5) & 0b11]!
  }

  get shielded(): boolean {
    return this.#bits >> 7 === 1
  }
}
