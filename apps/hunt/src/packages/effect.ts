import {
  Cache,
  Effect,
  PartitionedSemaphore,
  Pool,
  RcMap,
  RcRef,
  Semaphore,
  TxReentrantLock,
  TxSemaphore,
} from "effect"
import type { Hunt } from "../hunt.ts"
import { cacheForgets } from "../invariants/cache.ts"
import { permitsConserved } from "../invariants/permits.ts"
import { scopeReleases } from "../invariants/scoped.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "TxSemaphore keeps its permit through an interrupt",
    scenario: permitsConserved(
      Effect.map(TxSemaphore.make(1), (semaphore) => ({
        hold: TxSemaphore.withPermit(semaphore),
        isFree: Effect.map(TxSemaphore.available(semaphore), (permits) => permits === 1),
      })),
    ),
    finding: { kind: "failure", report: /the permit is lost/, repro: "effect-tx-semaphore" },
  },
  {
    invariant: "TxReentrantLock is released after an interrupt",
    scenario: permitsConserved(
      Effect.map(TxReentrantLock.make(), (lock) => ({
        hold: (work) => TxReentrantLock.withLock(lock, work),
        isFree: Effect.map(TxReentrantLock.locked(lock), (locked) => !locked),
      })),
    ),
    finding: { kind: "failure", report: /the permit is lost/, repro: "effect-tx-reentrant-lock" },
  },
  {
    invariant: "PartitionedSemaphore keeps its permit through an interrupt",
    scenario: permitsConserved(
      Effect.map(PartitionedSemaphore.make<string>({ permits: 1 }), (semaphore) => ({
        hold: semaphore.withPermit("key"),
        isFree: Effect.map(semaphore.available, (permits) => permits === 1),
      })),
    ),
    finding: {
      kind: "deadlock",
      report: /waits for a PartitionedSemaphore/,
      repro: "effect-partitioned-semaphore",
    },
  },
  {
    invariant: "Semaphore keeps its permit through an interrupt",
    scenario: permitsConserved(
      Effect.map(Semaphore.make(1), (semaphore) => ({
        hold: semaphore.withPermits(1),
        isFree: Effect.map(semaphore.withPermitsIfAvailable(1)(Effect.void), (ran) => ran._tag === "Some"),
      })),
    ),
  },
  {
    invariant: "Cache serves no stale value after invalidate",
    scenario: cacheForgets((load) => {
      const cache = Effect.runSync(
        Cache.make({ capacity: 1, lookup: (_key: string) => Effect.promise(load) }),
      )
      return {
        get: () => Effect.runPromise(Cache.get(cache, "key")),
        refresh: () => Effect.runPromise(Cache.refresh(cache, "key")),
        invalidate: () => Effect.runPromise(Cache.invalidate(cache, "key")),
      }
    }),
    options: { preempt: false },
    finding: { kind: "failure", report: /from before the invalidate/, repro: "effect-cache-refresh" },
  },
  {
    invariant: "Pool serves one borrower though another is interrupted, and releases all",
    scenario: scopeReleases((acquire) =>
      Effect.map(Pool.make({ acquire, size: 1 }), (pool) => Pool.get(pool)),
    ),
  },
  {
    invariant: "RcRef serves one borrower though another is interrupted, and releases all",
    scenario: scopeReleases((acquire) => Effect.map(RcRef.make({ acquire }), (ref) => RcRef.get(ref))),
  },
  {
    invariant: "RcMap serves one borrower though another is interrupted, and releases all",
    scenario: scopeReleases((acquire) =>
      Effect.map(RcMap.make({ lookup: (_key: string) => acquire }), (map) => RcMap.get(map, "key")),
    ),
  },
]
