import { readFileSync } from "node:fs"
import * as compat from "selvedge/compat"
import { expect, test } from "vitest"

const { CompletableFuture, Executors, TimeUnit } = compat
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8")

const instances = {
  Future: Executors.newSingleThreadExecutor().submit(String),
  FutureTask: new compat.FutureTask(String),
  CompletionStage: CompletableFuture.completedStage(1),
  CompletableFuture: new CompletableFuture(),
  ExecutorService: Executors.unconfigurableExecutorService(Executors.newSingleThreadExecutor()),
  ThreadPoolExecutor: Executors.newFixedThreadPool(1),
  ScheduledThreadPoolExecutor: Executors.newScheduledThreadPool(1),
  ScheduledFuture: Executors.newScheduledThreadPool(1).schedule(String, 0),
  ExecutorCompletionService: new compat.ExecutorCompletionService(Executors.newCachedThreadPool()),
  TimeUnit: TimeUnit.SECONDS,
  CountDownLatch: new compat.CountDownLatch(1),
  Semaphore: new compat.Semaphore(1),
  ReentrantLock: new compat.ReentrantLock(),
  Condition: new compat.ReentrantLock().newCondition(),
  BlockingQueue: new compat.LinkedBlockingQueue(),
}

const methods = [...read("../jdk/recorded/methods.txt").matchAll(/^(\w+)\.(\w+)\(.*\)( static)?/gm)].map(
  ([, type, name, isStatic]) => {
    const method = (isStatic ? compat[type] : instances[type])[name]
    return { type, name, present: typeof method === "function" && method !== Object.prototype[name] }
  },
)

test("the recording holds all 43 methods of CompletionStage", () => {
  expect(methods.filter(({ type }) => type === "CompletionStage")).toHaveLength(43)
})

test("the JDK's methods that are absent are exactly those that the docs give a reason for", () => {
  const section = read("../../../docs/jdk-differences.md")
    .split("## Methods that are left out")[1]
    .split("\n## ")[0]
  const documented = [...section.matchAll(/^\| `(\w+)` +\|([^|]+)\| *\w[^|]{20,}\|/gm)].flatMap(
    ([, type, names]) => [...names.matchAll(/`(\w+)`/g)].map(([, name]) => `${type}.${name}`),
  )
  const inherited = ({ type, name }) =>
    type === "ScheduledThreadPoolExecutor" && documented.includes(`ThreadPoolExecutor.${name}`)
  const absent = methods.filter((method) => !method.present && !inherited(method))
  expect(new Set(absent.map(({ type, name }) => `${type}.${name}`))).toEqual(new Set(documented))
})
