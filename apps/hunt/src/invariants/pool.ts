import type { Scenario, Sim } from "selvedge/testing"
import { Calls } from "./calls.ts"
import { check } from "./check.ts"

export interface Resource {
  state: "idle" | "borrowed" | "closing" | "closed"
}

/** A pool's factory. A resource is never lent twice at once, closed while it is lent, or closed twice. */
export class Resources {
  readonly #sim: Sim
  readonly #made: Resource[] = []

  constructor(sim: Sim) {
    this.#sim = sim
  }

  readonly create = async (): Promise<Resource> => {
    await this.#sim.io("create")
    if (this.#sim.fault("create")) throw new Error("cannot create")
    const resource: Resource = { state: "idle" }
    this.#made.push(resource)
    return resource
  }

  readonly validate = async (): Promise<boolean> => {
    await this.#sim.io("validate")
    return !this.#sim.fault("validate")
  }

  readonly destroy = async (resource: Resource): Promise<void> => {
    check(resource.state === "idle", `the pool destroys a resource that is ${resource.state}`)
    resource.state = "closing"
    await this.#sim.io("destroy")
    resource.state = "closed"
    if (this.#sim.fault("destroy")) throw new Error("cannot destroy")
  }

  async use(resource: Resource): Promise<void> {
    check(resource.state === "idle", `the pool lends a resource that is ${resource.state}`)
    resource.state = "borrowed"
    await this.#sim.io("use")
    resource.state = "idle"
  }

  checkNone(states: readonly Resource["state"][], when: string): void {
    for (const { state } of this.#made) check(!states.includes(state), `a resource is still ${state} ${when}`)
  }
}

export interface Pool {
  /** `borrower` counts from 0. */
  acquire(borrower: number): Promise<Resource>
  release(resource: Resource): unknown
  close(): Promise<unknown>
}

export interface PoolRules {
  /** The states that no resource may be in as `close` resolves. In the end, all must be closed. */
  readonly goneAtClose: readonly Resource["state"][]
}

/** Nothing survives a close. One borrower comes at once; two more, and the close, come at any time. */
export function poolCloses(makePool: (resources: Resources) => Pool, { goneAtClose }: PoolRules): Scenario {
  return async (sim) => {
    const resources = new Resources(sim)
    const pool = makePool(resources)
    const calls = new Calls(sim)
    let closing: Promise<void> | undefined

    async function borrow(borrower: number): Promise<void> {
      if (closing) return
      const resource = await pool.acquire(borrower)
      await resources.use(resource)
      pool.release(resource)
    }
    function close(): Promise<void> {
      return (closing ??= pool
        .close()
        .then(() => resources.checkNone(goneAtClose, "when the close resolves")))
    }

    calls.start("borrower 0", () => borrow(0))
    calls.anytime("borrower 1", () => borrow(1))
    calls.anytime("borrower 2", () => borrow(2))
    calls.anytime("close", close)
    await calls.settled()
    await close()
    await sim.settle()
    resources.checkNone(["idle", "borrowed", "closing"], "for good after the close")
  }
}
