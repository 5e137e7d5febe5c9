import { access } from "node:fs/promises"
import { PassThrough, Readable } from "node:stream"
import * as Effect from "effect/Effect"
import { detached, scope, shield, sleep, spawn, yieldNow } from "selvedge"
import { exec, ignoreUnhandledCancellations, main, serve, WorkerPool } from "selvedge/node"

const say = (text: string) => console.log(text)
const never = () => new Promise<never>(() => {})
const [name, argument] = process.argv.slice(2)

const stuck = (grace: number, then: () => unknown) =>
  main(
    (s) => {
      s.defer(async () => {
        say("cleaning")
        await scope(never, { name: "stuck flush" })
      })
      say("ready")
      return then()
    },
    { grace },
  )

/** Its cleanup prints more than a pipe holds. */
const floods = (grace: number) =>
  main(
    (s) => {
      s.defer(() => (say(`${"x".repeat(2_000_000)}last`), console.error("cleaned")))
      say("ready")
      return sleep(Infinity)
    },
    { grace },
  )

const fail = () => Promise.reject(new Error("the body broke"))
const float = () => void (async () => await sleep(Infinity))()

/** Leaves a child and a grandchild running, and writes their ids to a file. */
const family = () =>
  exec("sh", ["-c", 'trap "" TERM; sleep 100 & echo $$ $! > "$0"; wait', argument!], { grace: 50 })

const crashes = () =>
  main((s) => {
    s.defer(() => say("cleaned"))
    setImmediate(() => {
      throw new Error("a callback broke")
    })
    return sleep(argument === "own" ? 50 : Infinity)
  })

/** The cancel reaches a stream that has no `error` listener, and that the response does not know of. */
async function leavesPipe() {
  async function* ticks() {
    for (;;) yield await sleep(1).then(() => "tick")
  }
  const { url, close } = await serve((_, response) =>
    Readable.from(ticks()).pipe(new PassThrough()).pipe(response),
  )
  for (let round = 0; round < 2; round++) for await (const _ of (await fetch(url)).body!) break
  await close()
  say("survived")
}

const detach = (cleanup: () => unknown) =>
  detached(() => spawn((s) => (s.defer(cleanup), sleep(Infinity)), { name: "background" }))

const programs: Record<string, () => unknown> = {
  async succeeds() {
    await main((s) => s.defer(() => say("cleaned")))
    say(`listeners: ${process.listenerCount("SIGTERM") + process.listenerCount("uncaughtException")}`)
    await main(Effect.sync(() => say("again")))
  },
  waits: () =>
    main(async (s) => {
      s.defer(async (outcome) => {
        await sleep(20)
        say(`cleanup: ${outcome.status} ${String("reason" in outcome && outcome.reason)}`)
      })
      try {
        say("ready")
        await sleep(Infinity)
      } finally {
        say("finally")
      }
    }),
  fails: () =>
    main((s) => {
      s.defer(() => say("cleaned"))
      s.defer(() => Promise.reject(new Error("the cleanup broke")))
      spawn(fail)
      return sleep(Infinity)
    }),
  cleanupFails: () =>
    main((s) => {
      s.defer(() => Promise.reject(new Error("the cleanup broke")))
      say("ready")
      return sleep(Infinity)
    }),
  hangs: () => stuck(Infinity, () => sleep(Infinity)),
  outlastsGrace: () => stuck(50, () => sleep(Infinity)),
  failsAndHangs: () => stuck(50, fail),
  async signalledLast() {
    await main(async () => {
      // Ends in the poll for I/O, from where one turn does not reach the next poll.
      await access(".")
      process.kill(process.pid, "SIGTERM")
    })
    console.log("went on")
  },
  leavesHandle: () =>
    main(() => {
      setInterval(() => {}, 1000)
      say("ready")
      return sleep(Infinity)
    }),
  printsMuch: () =>
    main((s) => {
      s.defer(() => say("x".repeat(300_000)))
      return fail()
    }),
  floods: () => floods(Number(argument)),
  throwsInCallback: crashes,
  async crashesBeside() {
    if (argument === "domain") await import("node:domain")
    if (argument === "own") process.once("uncaughtException", () => say("own listener"))
    await crashes()
  },
  leavesPipe,
  leavesPipeInMain: () => main(leavesPipe),
  async crashesInServe() {
    await serve(() => {})
    setImmediate(() => {
      throw new Error("a callback broke")
    })
  },
  detaches: () =>
    main(
      (s) => {
        s.defer(() => sleep(10).then(() => say("main cleaned")))
        detach(async () => {
          if (argument === "hangs") await never()
          if (argument === "breaks") throw new Error("the cleanup broke")
          await sleep(10)
          say("detached cleaned")
          detach(() => say("its successor cleaned"))
        })
        if (argument === "fails") detached(() => shield(() => sleep(50))).then(() => say("shield ended"))
        say("ready")
        return argument === "fails" ? fail() : sleep(Infinity)
      },
      { grace: argument === "hangs" ? 200 : Infinity },
    ),
  async signalAsExecEnds() {
    // The signal is caught while the call is still running, and Node emits it only after the call has ended.
    const running = exec("true")
    const kill = process.kill.bind(process)
    process.kill = (pid, signal) => ((process.kill = kill), kill(process.pid, "SIGTERM"), kill(pid, signal))
    await running
    await sleep(1000)
    say("survived")
  },
  async workerPrints() {
    const pool = new WorkerPool(new URL("jobs.js", import.meta.url))
    await Promise.allSettled([pool.submit("print", argument === "fails")])
    await pool.close()
  },
  floatsFailure: () =>
    main((s) => {
      s.defer(() => say("cleaned"))
      fail()
      return sleep(Infinity)
    }),
  floatsCancellation: () =>
    main(async () => {
      await scope(float)
      await yieldNow()
      say("survived")
    }),
  async floatsInServe() {
    const { url, close } = await serve((_, response) => (float(), response.end()))
    await fetch(url)
    await close()
    say("survived")
  },
  async filter() {
    const undo = ignoreUnhandledCancellations()
    await scope(float)
    await yieldNow()
    say("survived")
    undo()
    await scope(float)
  },
  nested: () => main(() => main(() => say("ran"))),
  serves: () =>
    main(async (s) => {
      s.defer(() => say("shared resource closed"))
      const { port } = await serve(
        async (request, response, s) => {
          s.defer(({ status }) => say(`${request.url} ${status}`))
          say(`${request.url} started`)
          if (request.url === "/slow") await new Promise((resolve) => process.stdin.once("data", resolve))
          if (request.url === "/endless") await sleep(Infinity)
          response.end("done")
        },
        { drain: 3000 },
      )
      s.signal.addEventListener("abort", () => say("stopping"))
      say(`port ${port}`)
    }),
  execInMain: () => main(family),
  execWithoutMain: family,
  execThenExit() {
    process.stdin.once("data", () => process.exit(7))
    return family()
  },
}

await programs[name!]!()
