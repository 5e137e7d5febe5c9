import type { Workload } from "./workload.ts"
import { adapters } from "./workloads/adapters.ts"
import { channel } from "./workloads/channel.ts"
import { http } from "./workloads/http.ts"
import { memory } from "./workloads/memory.ts"
import { postgres } from "./workloads/postgres.ts"
import { cancelQueued, map, pool } from "./workloads/queues.ts"
import { chain } from "./workloads/stages.ts"
import { cancel, join } from "./workloads/tasks.ts"
import { workers } from "./workloads/workers.ts"

/** The workloads in which we are held against peers. */
export const compared: readonly Workload[] = [
  join,
  cancel,
  pool,
  chain,
  map,
  channel,
  http,
  ...adapters,
  workers,
  postgres,
  memory,
]

/** The workloads in which we are held against ourselves at ten times the size, by what they count. */
export const scaled: Readonly<Record<string, Workload>> = {
  Tasks: join,
  "Queued jobs": pool,
  Stages: chain,
  "Cancels of queued jobs": cancelQueued,
}

export const workloads: readonly Workload[] = [...new Set([...compared, ...Object.values(scaled)])]
