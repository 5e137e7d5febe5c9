// Runs the programs of jdk/programs.ts as the classes in jdk/recorder do, and gives the same text.
import { abandonOnCancel } from "selvedge"
import {
  CompletableFuture,
  FutureTask,
  LinkedBlockingQueue,
  RejectedExecutionException,
  SynchronousQueue,
  ThreadPoolExecutor,
  TimeUnit,
} from "selvedge/compat"
import { locks, queues, semaphores } from "./actors.ts"
import { gate, turn } from "./gates.ts"
import { attempt, attemptAsync, error, letter, readings, show } from "./notation.ts"

function stages() {
  const futures = []
  const held = new Map()
  const calls = new Map()

  function create({ op, id, ...step }) {
    const [a, b] = [futures[step.a], futures[step.b]]
    const on = { execute: (command) => (step.on === "direct" ? command.run() : held.set(id, command)) }
    const body = (...args) => {
      calls.set(id, `${calls.get(id) ?? ""}(${args.map(show).join(",")})`)
      if (step.throws) throw error(step.throws, `t${id}`)
      return op.endsWith("Compose") ? b : `v${id}`
    }
    if (op === "new") return new CompletableFuture()
    if (op.startsWith("completed")) return CompletableFuture[op](`v${id}`)
    if (op.startsWith("failed")) return CompletableFuture[op](error(step.error, `f${id}`))
    if (op === "supplyAsync" || op === "runAsync") return CompletableFuture[op](() => body(), on)
    if (op === "completeAsync") return new CompletableFuture().completeAsync(() => body(), on)
    if (op === "allOf" || op === "anyOf") return CompletableFuture[op](a, b)
    if (!("async" in step)) return a[op]()
    const args = b && !op.endsWith("Compose") ? [b, body] : [body]
    return step.async ? a[`${op}Async`](...args, on) : a[op](...args)
  }

  function fire({ op, a, ...step }) {
    const future = futures[a]
    if (op === "complete") return future.complete(`c${a}`)
    if (op === "completeExceptionally") return future.completeExceptionally(error(step.error, `x${a}`))
    if (op === "cancel") return future.cancel(step.interrupt)
    if (op === "obtrudeValue") return future.obtrudeValue(`o${a}`)
    if (op === "obtrudeException") return future.obtrudeException(error(step.error, `o${a}`))
    const command = held.get(a)
    held.delete(a)
    command?.run()
  }

  function stateOf(future) {
    const full = future.toCompletableFuture()
    return full === future ? letter(full) : letter(full).toLowerCase()
  }

  async function observe(future) {
    const full = future.toCompletableFuture()
    if (!full.isDone()) return "pending"
    const handled = await future.handle((value, failure) => show(failure ?? value))
    return `${handled} ${await attemptAsync(() => future.join())} ${await readings(full)}`
  }

  return {
    // Nothing is awaited: as in Java, sync functions have run by the time that the call returns.
    step(step) {
      if ("id" in step) futures.push(create(step as any))
      return ("id" in step ? "" : `${attempt(() => fire(step))} `) + futures.map(stateOf).join("")
    },
    end: () =>
      Promise.all(futures.map(async (future, id) => `${calls.get(id) ?? "-"} ${await observe(future)}`)),
  }
}

function gatedJob({ stubborn, throws }) {
  const job = {
    mark: "-",
    calls: 0,
    gate: gate(),
    call: async () => {
      job.calls++
      job.mark = "r"
      try {
        await (stubborn ? job.gate.promise : abandonOnCancel(job.gate.promise))
      } catch (interrupt) {
        job.mark = "i"
        throw interrupt
      }
      job.mark = "e"
      job.gate = gate()
      if (throws) throw error(throws, "t")
      return "v"
    },
  }
  return job
}

function tasks() {
  const resets = []
  let job, task
  let dones = ""
  class Watched extends FutureTask<unknown> {
    done() {
      dones += letter(this)
    }
  }
  return {
    async step({ op, ...step }) {
      let returned = ""
      if (op === "new") {
        job = gatedJob(step as any)
        task = step.runnable ? new Watched({ run: job.call }, "given") : new Watched(job)
      } else if (op === "run") task.run()
      else if (op === "runAndReset") {
        const index = resets.push("pending") - 1
        task.runAndReset().then((again) => (resets[index] = again))
      } else if (op === "cancel") returned = `${task.cancel(step.interrupt)} `
      else if (op === "set") task.set("s")
      else if (op === "setException") task.setException(error(step.error, "x"))
      else if (job.mark === "r") job.gate.open()
      await turn()
      return returned + letter(task) + job.mark + job.calls + dones
    },
    end: async () => [await readings(task), resets.join(",")],
  }
}

function pools() {
  const jobs = []
  const futures = []
  const hooks = { before: 0, after: 0, terminated: 0 }
  let pool
  class Watched extends ThreadPoolExecutor {
    beforeExecute() {
      hooks.before++
    }
    afterExecute() {
      hooks.after++
    }
    terminated() {
      hooks.terminated++
    }
  }

  function create({ core, max, capacity, policy }) {
    const queue = capacity === 0 ? new SynchronousQueue() : new LinkedBlockingQueue(capacity)
    const Policy = ThreadPoolExecutor[`${policy[0].toUpperCase()}${policy.slice(1)}Policy`]
    return new Watched(core, max, 1, TimeUnit.HOURS, queue, new Policy())
  }

  function submit(step) {
    jobs.push(gatedJob(step as any))
    try {
      futures.push(pool.submit(jobs.at(-1)))
    } catch (thrown) {
      if (!(thrown instanceof RejectedExecutionException)) throw thrown
      futures.push(undefined)
    }
  }

  function fire({ op, a, ...step }) {
    if (op === "new") pool = create(step as any)
    else if (op === "submit") submit(step)
    else if (op === "open") jobs[a].gate.open()
    else if (op === "shutdown") pool.shutdown()
    else if (op === "shutdownNow")
      return `[${pool
        .shutdownNow()
        .map((job) => futures.indexOf(job))
        .join(",")}] `
    else if (op === "grow") {
      pool.setMaximumPoolSize(pool.getMaximumPoolSize() + 1)
      pool.setCorePoolSize(pool.getCorePoolSize() + 1)
    } else if (futures[a]) return `${futures[a].cancel(step.interrupt)} `
    return ""
  }

  return {
    async step(step) {
      const returned = fire(step)
      await turn()
      const states = jobs.map((job, id) => (futures[id] ? letter(futures[id]) : "X") + job.mark).join("")
      const phase = pool.isTerminated() ? "T" : pool.isShutdown() ? "S" : "R"
      return `${returned}${states} ${phase}${pool.getPoolSize()}/${pool.getActiveCount()}/${pool.getQueue().size()}`
    },
    end: async () => [
      (
        await Promise.all(futures.map(async (future) => (future ? attemptAsync(() => future.get()) : "X")))
      ).join(" "),
      `largest ${pool.getLargestPoolSize()} tasks ${pool.getTaskCount()}/${pool.getCompletedTaskCount()}`,
      `hooks ${hooks.before}/${hooks.after}/${hooks.terminated}`,
    ],
  }
}

export async function replay(kind, steps) {
  const machine = { stages, tasks, pools, queues, semaphores, locks }[kind]()
  const seen = []
  for (const step of steps) seen.push(await machine.step(step))
  return [...seen, ...(await machine.end())]
}
