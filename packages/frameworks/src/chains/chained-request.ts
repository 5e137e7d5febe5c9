import { Cancellation } from "@selvedge/core/lowlevel"
import { isThenable, NativePromise } from "@selvedge/core/util"
import { type RequestSpec, RequestTask } from "../request/request-task.ts"
import { NOT_FOUND } from "../request/status.ts"

/** Where a framework's context keeps its innermost request. */
const REQUEST = Symbol("selvedge.request")

interface Marked {
  [REQUEST]?: ChainedRequest
}

type Step = (context: Marked, ...rest: unknown[]) => unknown

const watchedSteps = new WeakSet<object>()

/** Has the middleware or handler at `chain[index]` hold the task of each request that calls it. */
export function watchStep(chain: unknown[], index: number): void {
  const step = chain[index]
  if (typeof step !== "function" || watchedSteps.has(step)) return
  // A proxy keeps the name and properties by which tools know a middleware.
  const watched = new Proxy(step as Step, WATCHER)
  watchedSteps.add(watched)
  Reflect.set(chain, index, watched)
}

const WATCHER: ProxyHandler<Step> = {
  apply(step, self, args: Parameters<Step>) {
    const request = args[0]?.[REQUEST]
    const result = Reflect.apply(step, self, args)
    return request !== undefined && isThenable(result) ? request.follow(result) : result
  },
}

/**
 * A request whose handler ends a chain of middleware. Any of those may stop awaiting its `next()`, as a timeout
 * does, so the promise that the adapter gets does not cover the handler. Each watched step holds the task itself.
 */
export abstract class ChainedRequest extends RequestTask {
  readonly #outer: ChainedRequest | undefined
  /** How many watched steps have not settled. */
  #running = 0
  /** Whether the chain has returned without them, so that their errors reach nobody else. */
  #abandoned = false
  #onLastStep: (() => void) | undefined

  constructor(spec: RequestSpec, context: object) {
    super(spec)
    this.#outer = (context as Marked)[REQUEST]
    ;(context as Marked)[REQUEST] = this
  }

  /** The status of the answer so far, if there is one. */
  protected abstract get status(): number | undefined
  /** As `take`, once no step can change the answer. */
  protected abstract takeAnswer(result: unknown): unknown
  /** What an abandoned step gives the chain in place of an error, which the task has taken. */
  protected abstract passOn(error: unknown): unknown

  /** Holds the task until a step has settled. Returns what the chain is to await in its place. */
  follow(step: PromiseLike<unknown>): PromiseLike<unknown> {
    const { task } = this
    if (task.ended) return this.#outer?.follow(step) ?? step
    this.#running++
    task.hold()
    return NativePromise.resolve(step).then(
      (value) => {
        this.#stepEnded()
        return value
      },
      (error: unknown) => {
        const unheard = this.#isUnheard()
        if (unheard) task.raise(error)
        this.#stepEnded()
        if (!unheard) throw error
        return this.passOn(error)
      },
    )
  }

  bodyEnded(): void {
    if (this.#running === 0) return
    this.#abandoned = true
    this.concludeSoon()
  }

  /** An error is answered at once and undoes the work. Any other answer waits for the work, as for a cleanup. */
  protected take(result: unknown): unknown {
    if (this.#running === 0) return this.takeAnswer(result)
    this.#abandoned = true
    const { status = NOT_FOUND, task } = this
    if (task.cancellation !== undefined) return result
    if (status >= 400 && status !== NOT_FOUND)
      return this.giveUp(result, Cancellation.because("middleware has answered in its place"))
    // A turn later, the framework has taken what the last step returned.
    return new NativePromise<void>((resolve) => {
      this.#onLastStep = () => task.environment.host.nextTurn(resolve)
    }).then(() => this.take(result))
  }

  #isUnheard(): boolean {
    return this.#abandoned || (this.#outer !== undefined && this.#outer.#isUnheard())
  }

  #stepEnded(): void {
    if (--this.#running === 0) this.#onLastStep?.()
    this.task.release()
  }
}
