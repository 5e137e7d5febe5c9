// The cancel rules as the docs state them, over a graph that forgets nothing. It shares no code with the engine.

/** A `held` stage waits in an executor, a `cleanup` is a `whenComplete`, and `quorum` is `Promises.all(false, …)`. */
export type Kind =
  | "bare"
  | "apply"
  | "held"
  | "handle"
  | "cleanup"
  | "compose"
  | "combine"
  | "either"
  | "allOf"
  | "anyOf"
  | "quorum"

export type State = "unmade" | "RUNNING" | "SUCCESS" | "FAILED" | "CANCELLED"

export class Stage {
  state: State = "unmade"
  waiters = 0
  /** The stages that are derived from it, and the composed stages whose function returned it. */
  readonly derived: Stage[] = []
  readonly followers: Stage[] = []
  /** What a compose function returns, and whether it makes that stage itself. */
  inner?: { stage: Stage; own: boolean }
  following = false

  readonly kind: Kind
  readonly sources: readonly Stage[]
  readonly enlisted: readonly Stage[]

  constructor(kind: Kind, sources: readonly Stage[] = [], enlisted: readonly Stage[] = []) {
    this.kind = kind
    this.sources = sources
    this.enlisted = kind === "quorum" ? sources : enlisted
  }
}

const isPending = (stage: Stage): boolean => stage.state === "RUNNING"
const hasFailed = (stage: Stage): boolean => stage.state === "FAILED" || stage.state === "CANCELLED"
const passedOn = (stage: Stage): State => (hasFailed(stage) ? "FAILED" : stage.state)
const isGather = ({ kind }: Stage): boolean => kind === "allOf" || kind === "anyOf" || kind === "quorum"

export function make(stage: Stage): void {
  stage.state = "RUNNING"
  for (const source of stage.sources) source.derived.push(stage)
  update([stage])
}

function nextState(stage: Stage): State {
  const { kind, sources, inner } = stage
  const finished = sources.filter((source) => !isPending(source))
  if (kind === "either" || kind === "anyOf") return finished.length > 0 ? passedOn(finished[0]!) : "RUNNING"
  if (kind === "quorum" && sources.some(hasFailed)) return "FAILED"
  if (kind === "bare" || finished.length < sources.length) return "RUNNING"
  if (kind === "handle") return "SUCCESS"
  if (sources.some(hasFailed)) return "FAILED"
  if (kind !== "compose") return kind === "held" ? "RUNNING" : "SUCCESS"
  if (!stage.following) {
    stage.following = true
    if (inner!.own) make(inner!.stage)
    inner!.stage.followers.push(stage)
  }
  return passedOn(inner!.stage)
}

function update(stages: Stage[]): void {
  for (const stage of stages) {
    if (!isPending(stage)) continue
    stage.state = nextState(stage)
    if (!isPending(stage)) stages.push(...stage.derived, ...stage.followers)
  }
}

/** Gives those of `stages` that are pending a state, all at once, and says whether there were any. */
export function finish(stages: Iterable<Stage>, state: State): boolean {
  const pending = [...stages].filter(isPending)
  for (const stage of pending) stage.state = state
  update(pending.flatMap((stage) => [...stage.derived, ...stage.followers]))
  return pending.length > 0
}

/** The pending stages that `cancelTree` names. */
export function treeOf(top: Stage): Stage[] {
  const found = new Set([top])
  for (const stage of found) {
    for (const derived of stage.derived) found.add(derived)
    if (isPending(stage)) for (const follower of stage.followers.filter(isPending)) found.add(follower)
  }
  return [...found].filter(isPending)
}

function isNeeded(origin: Stage, reached: Set<Stage>): boolean {
  if (origin.waiters > 0) return true
  return [...origin.derived, ...origin.followers].some(
    (user) => isPending(user) && !reached.has(user) && (user.kind !== "cleanup" || isNeeded(user, reached)),
  )
}

/** `named`, what their functions started, and the enlisted origins that nothing else needs, until no more follow. */
export function reachOf(named: readonly Stage[]): Set<Stage> {
  const reached = new Set(named.filter(isPending))
  const origins = new Set<Stage>()
  for (let before = -1; before < reached.size + origins.size;) {
    before = reached.size + origins.size
    for (const stage of reached) {
      if (stage.inner?.own && isPending(stage.inner.stage)) reached.add(stage.inner.stage)
      const enlisted = isGather(stage) && origins.has(stage) ? stage.sources : stage.enlisted
      for (const origin of enlisted.filter(isPending)) {
        origins.add(origin)
        if (!isNeeded(origin, reached)) reached.add(origin)
      }
    }
  }
  return reached
}
