import { once } from "node:events"
import { setTimeout as delay } from "node:timers/promises"
import { main } from "selvedge/node"
import { describe, expect, test } from "vitest"
import { get, launch, rawClient, until } from "./support.ts"

async function signalled(program: string, signal: NodeJS.Signals) {
  const run = launch("main.ts", [program])
  await run.printed(/ready/)
  run.child.kill(signal)
  return run
}

const finished = (program: string, flags?: string[]) => launch("main.ts", [program], flags).ended

describe("signals", () => {
  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)("%s cancels the task, and the process exits after cleanup with %i", async (signal, code) => {
    const stdout = `ready\nfinally\ncleanup: cancelled ${signal}\n`
    expect(await (await signalled("waits", signal)).ended).toEqual({ code, signal: null, stdout, stderr: "" })
  })

  test("a handle that was left open does not keep the process", async () => {
    expect(await (await signalled("leavesHandle", "SIGTERM")).ended).toMatchObject({ code: 143 })
  })

  test("a signal in the task's last turn is not lost", async () => {
    expect(await finished("signalledLast")).toMatchObject({ code: 143, stdout: "" })
  })

  test("a second signal prints the tree and exits", async () => {
    const run = await signalled("hangs", "SIGTERM")
    await run.printed(/cleaning/)
    run.child.kill("SIGINT")
    const { code, stderr } = await run.ended
    expect(code).toBe(143)
    expect(stderr).toMatch(/second signal, SIGINT[^]*main \[cancelling[^]*stuck flush \[running/)
  })

  test("the end of grace prints the tree and exits", async () => {
    const { code, stderr } = await (await signalled("outlastsGrace", "SIGINT")).ended
    expect(code).toBe(130)
    expect(stderr).toMatch(/50 ms of grace[^]*stuck flush/)
  })

  test("a cleanup that fails after a signal exits with 1", async () => {
    const { code, stderr } = await (await signalled("cleanupFails", "SIGTERM")).ended
    expect(code).toBe(1)
    expect(stderr).toContain("the cleanup broke")
  })

  test("SIGTERM answers the slow request, cancels the endless one, and closes shared resources last", async () => {
    const run = launch("main.ts", ["serves"])
    const port = Number((await run.printed(/port (\d+)/))[1])
    const [idle, slow, endless] = ["/idle", "/slow", "/endless"].map((path) => rawClient(port, get(path)))
    for (const line of [/idle succeeded/, /slow started/, /endless started/]) await run.printed(line)
    await until(() => expect(idle!.received()).toContain("keep-alive"))
    run.child.kill("SIGTERM")
    await idle!.closed
    run.child.stdin.write("go")
    expect(await slow!.closed).toMatch(/^HTTP\/1.1 200[^]*connection: close[^]*done$/)
    expect(await endless!.closed).toMatch(/^HTTP\/1.1 503/)
    const { code, stdout, stderr } = await run.ended
    expect(stdout).toMatch(/stopping\n\/slow succeeded\n\/endless cancelled\nshared resource closed\n$/)
    expect({ code, stderr }).toEqual({ code: 143, stderr: "" })
  })
})

describe("a detached task", () => {
  async function stopped(how: string) {
    const run = launch("main.ts", ["detaches", how])
    await run.printed(/ready/)
    run.child.kill("SIGTERM")
    return run.ended
  }

  test("is cancelled after main's task, and awaited, as is one that its cleanup starts", async () => {
    const stdout = "ready\nmain cleaned\ndetached cleaned\nits successor cleaned\n"
    expect(await stopped("ends")).toMatchObject({ code: 143, stdout, stderr: "" })
  })

  test("is stopped after a failure too, and a shield is only waited for", async () => {
    const { code, stdout } = await launch("main.ts", ["detaches", "fails"]).ended
    expect([code, /detached cleaned/.test(stdout), /shield ended/.test(stdout)]).toEqual([1, true, true])
  })

  test("is named when it outlasts grace", async () => {
    expect(await stopped("hangs")).toMatchObject({
      code: 143,
      stderr: expect.stringMatching(/grace[^]*background/),
    })
  })

  test("makes the exit code 1 when its cleanup fails", async () => {
    expect(await stopped("breaks")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("the cleanup broke"),
    })
  })
})

describe("an uncaught exception beside another listener", () => {
  const broke = expect.stringContaining("a callback broke")

  test.each([
    ["domain", { code: 1, stdout: "cleaned\n", stderr: broke }],
    ["own", { code: 0, stdout: "own listener\ncleaned\n", stderr: "" }],
  ])("%s", async (listener, expected) => {
    expect(await launch("main.ts", ["crashesBeside", listener]).ended).toMatchObject(expected)
  })

  test("under a bare serve, it ends the process as Node does", async () => {
    expect(await finished("crashesInServe")).toMatchObject({ code: 1, stderr: broke })
  })
})

describe("beside Sentry", () => {
  test("an uncaught exception fails the task, and is sent before the exit", async () => {
    expect(await launch("sentry.ts", ["throws"]).ended).toMatchObject({
      code: 1,
      stdout: "cleanup: failed\nsent RangeError\n",
      stderr: expect.stringContaining("a callback broke"),
    })
  })

  test("an unhandled rejection is left to Sentry, and ignoreErrors keeps a cancel out", async () => {
    expect(await launch("sentry.ts", ["rejects"]).ended).toMatchObject({
      code: 0,
      stdout: "cleanup: succeeded\nsent RangeError\n",
      stderr: expect.stringContaining("a promise broke"),
    })
  })
})

test("with no main, a signal that comes as an exec ends still kills the process", async () => {
  expect(await finished("signalAsExecEnds")).toMatchObject({ signal: "SIGTERM", stdout: "" })
})

describe("a reader that has stalled", () => {
  async function stalled(grace: number) {
    const run = launch("main.ts", ["floods", String(grace)])
    await run.printed(/ready/)
    run.child.stdout.pause()
    const [cleaned, exited] = [once(run.child.stderr, "data"), once(run.child, "exit")]
    run.child.kill("SIGTERM")
    await cleaned
    return { ...run, exited }
  }

  test.each([600_000, Infinity])("gets what is left of a grace of %d", async (grace) => {
    const { child, ended } = await stalled(grace)
    // Real time, since the point is to outlast the one second that another process grants in any case.
    await delay(1500)
    child.stdout.resume()
    const { code, stdout } = await ended
    expect([code, stdout.slice(-5)]).toEqual([143, "last\n"])
  })

  test("does not hold the process past grace", async () => {
    expect(await (await stalled(50)).exited).toEqual([143, null])
  })

  test("does not hold the process past a second signal", async () => {
    const { child, exited } = await stalled(Infinity)
    child.kill("SIGINT")
    expect(await exited).toEqual([143, null])
  })
})

describe("endings", () => {
  test("success removes every listener, and the process ends with 0", async () => {
    expect(await finished("succeeds")).toMatchObject({ code: 0, stdout: "cleaned\nlisteners: 0\nagain\n" })
  })

  test("a failure is printed with its suppressed errors, after cleanup", async () => {
    const { code, stdout, stderr } = await finished("fails")
    expect({ code, stdout }).toEqual({ code: 1, stdout: "cleaned\n" })
    expect(stderr).toMatch(/the body broke[^]*the cleanup broke/)
  })

  test("grace also bounds the cleanup after a failure", async () => {
    const { code, stderr } = await finished("failsAndHangs")
    expect(code).toBe(1)
    expect(stderr).toMatch(/the body broke[^]*stuck flush/)
  })

  test("output is flushed before the exit", async () => {
    expect((await finished("printsMuch")).stdout).toHaveLength(300_001)
  })

  test.each([
    ["throwsInCallback", "a callback broke"],
    ["floatsFailure", "the body broke"],
  ])("an error that nothing catches still runs the cleanup: %s", async (program, message) => {
    expect(await finished(program)).toMatchObject({
      code: 1,
      stdout: "cleaned\n",
      stderr: expect.stringContaining(message),
    })
  })

  test("main inside main is refused", async () => {
    expect(await finished("nested")).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("already running"),
    })
  })

  test("bad input is refused before anything is installed", async () => {
    const before = process.listenerCount("SIGTERM")
    await expect(main(Promise.resolve() as never)).rejects.toThrow("work must be a function or an Effect")
    await expect(main(() => {}, { grace: NaN })).rejects.toThrow("options.grace")
    await expect(main(() => {}, { timeout: 5 } as never)).rejects.toThrow("scope(work, { timeout })")
    await expect(main(() => {}, { signal: AbortSignal.abort() } as never)).rejects.toThrow("options.signal")
    expect(process.listenerCount("SIGTERM")).toBe(before)
  })
})

describe("unhandled cancellations", () => {
  test.each([
    ["floatsCancellation", []],
    ["floatsCancellation", ["--unhandled-rejections=strict"]],
    ["floatsInServe", []],
    ["leavesPipe", []],
    ["leavesPipeInMain", []],
  ])("are ignored: %s %j", async (program, flags) => {
    expect(await finished(program, flags)).toMatchObject({ code: 0, stdout: "survived\n", stderr: "" })
  })

  test("the filter can be installed and removed by hand", async () => {
    expect(await finished("filter")).toMatchObject({
      code: 1,
      stdout: "survived\n",
      stderr: expect.stringContaining("CancelledError"),
    })
  })
})
