import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as fc from "fast-check"
import { CancelledError, dump, spawn, TimeoutError } from "selvedge"
import { exec, ExecError } from "selvedge/node"
import { describe, expect, onTestFinished, test } from "vitest"
import { isAlive, launch, until } from "./support.ts"

function scratchFile() {
  const folder = mkdtempSync(join(tmpdir(), "selvedge-exec-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, "file")
}

/** Waits for a line of process ids. */
const idsIn = (file: string) =>
  until(() => {
    const text = readFileSync(file, "utf8")
    expect(text).toMatch(/\d\n/)
    return text.trim().split(" ").map(Number)
  })

const failure = (result: Promise<unknown>) => result.catch((error: unknown) => error)

const listenersAtStart = process.listenerCount("SIGTERM")

describe("running", () => {
  test("gives the output, and takes input, a folder and an environment", async () => {
    const options = { input: "in é", cwd: realpathSync(tmpdir()), env: { ...process.env, WORD: "word" } }
    const result = await exec("sh", ["-c", 'cat; printf "$WORD $(pwd -P)" >&2'], options)
    expect(result).toEqual({ stdout: "in é", stderr: `word ${options.cwd}`, exitCode: 0, signal: null })
  })

  test("the arguments may be left out, and with no input the child reads none", async () => {
    expect([(await exec("cat")).stdout, (await exec("cat", { input: "a" })).stdout]).toEqual(["", "a"])
  })

  test("no shell reads the arguments", async () => {
    const word = fc.oneof(fc.constantFrom("$HOME", "`id`", "a; b", "*", "'", '"', "> x", "\n"), fc.string())
    const property = fc.asyncProperty(fc.array(word, { minLength: 1 }), async (words) => {
      expect((await exec("printf", ["<%s>", ...words])).stdout).toBe(
        words.map((each) => `<${each}>`).join(""),
      )
    })
    await fc.assert(property, { seed: 1, numRuns: 25 })
  })

  test("large output arrives whole, and unread input does no harm", async () => {
    const script = "process.stdout.write('é'.repeat(1e6))"
    const { stdout } = await exec(process.execPath, ["-e", script], { input: Buffer.alloc(1e7) })
    expect(stdout === "é".repeat(1e6)).toBe(true)
  })

  test("a bad exit is an ExecError, unless reject is false", async () => {
    const args = ["-c", "echo out; echo why >&2; exit 3"]
    const error = await failure(exec("sh", args))
    expect(error).toBeInstanceOf(ExecError)
    expect(error).toMatchObject({ message: "sh exited with code 3: why", exitCode: 3, stdout: "out\n" })
    expect(await exec("sh", args, { reject: false })).toMatchObject({ exitCode: 3 })
    expect(await failure(exec("sh", ["-c", "kill -KILL $$"]))).toMatchObject({
      exitCode: null,
      signal: "SIGKILL",
    })
  })

  test("output past maxBuffer stops the child", async () => {
    expect((await exec("printf", ["abcd"], { maxBuffer: 4 })).stdout).toBe("abcd")
    const error = await failure(exec("yes", [], { maxBuffer: 4 }))
    expect(error).toMatchObject({
      stdout: "y\ny\n",
      message: expect.stringContaining("more than 4 bytes to stdout"),
    })
  })

  test("a program that cannot start says why", async () => {
    await expect(exec("no-such-program")).rejects.toMatchObject({ code: "ENOENT" })
    await expect(exec("echo hello")).rejects.toThrow("there is no shell")
    await expect(exec("pwd", { cwd: scratchFile() })).rejects.toThrow("options.cwd")
  })

  test("bad input is refused by name", async () => {
    await expect(exec("")).rejects.toThrow("command must be")
    await expect(exec("echo", "a" as never)).rejects.toThrow("args must be")
    await expect(exec("echo", [1 as never])).rejects.toThrow("args must be")
    for (const options of [
      { shell: true },
      { encoding: "buffer" },
      { stdio: "inherit" },
      { input: 1 },
      { grace: NaN },
      { maxBuffer: -1 },
      { timeout: NaN },
    ]) {
      await expect(exec("echo", [], options as never)).rejects.toThrow(
        `options.${Object.keys(options)[0]} must be`,
      )
    }
  })
})

describe("stopping", () => {
  test("a timeout's error has the output so far", async () => {
    // On a loaded machine the deadline may pass before the shell has printed.
    let timeout = 50
    await until(async () => {
      const script = "echo progress; echo why >&2; exec sleep 100"
      const error = await failure(exec("sh", ["-c", script], { timeout: (timeout *= 2) }))
      expect(error).toBeInstanceOf(TimeoutError)
      expect(error).toMatchObject({
        stdout: "progress\n",
        stderr: "why\n",
        exitCode: null,
        signal: "SIGTERM",
      })
    })
  })

  test("a cancel sends SIGTERM, and waits for the child's own cleanup", async () => {
    const file = scratchFile()
    const script = `trap 'sleep 0.05; echo cleaned > "$0"; exit' TERM; sleep 100 & echo $$ $! > "$0"; wait`
    const task = spawn(() => exec("sh", ["-c", script, file], { grace: Infinity }))
    const ids = await idsIn(file)
    expect(dump()).toMatch(new RegExp(`exec sh .* waits for process ${ids[0]}`))
    await task.cancel()
    expect([task.state, readFileSync(file, "utf8"), ids.filter(isAlive)]).toEqual([
      "cancelled",
      "cleaned\n",
      [],
    ])
  })

  test.each([
    ["a child and a grandchild", `trap "" TERM; sleep 100 & echo $$ $! > "$0"; wait`],
    ["only a grandchild", `sh -c 'trap "" TERM; echo $PPID $$ > "$0"; exec sleep 100' "$0" & wait`],
  ])("SIGKILL follows when %s ignore SIGTERM", async (_, script) => {
    const file = scratchFile()
    const task = spawn(() => exec("sh", ["-c", script, file], { grace: 20 }))
    const ids = await idsIn(file)
    expect(ids.filter(isAlive)).toHaveLength(2)
    await task.cancel()
    expect(ids.filter(isAlive)).toEqual([])
  })

  test("a suspended child still gets to handle SIGTERM", async () => {
    const file = scratchFile()
    const script = `trap 'echo handled > "$0"; exit' TERM; (kill -STOP $$; echo $$ > "$0") & wait`
    const task = spawn(() => exec("sh", ["-c", script, file], { grace: "10 seconds" }))
    await idsIn(file)
    await task.cancel()
    expect(readFileSync(file, "utf8")).toBe("handled\n")
  })

  test("a grandchild does not outlive a child that succeeded", async () => {
    const { stdout } = await exec("sh", ["-c", "sleep 100 & echo $!"])
    expect(isAlive(Number(stdout))).toBe(false)
  })

  test("a process that left the group cannot keep the call waiting through its pipes", async () => {
    const script = `const c = require("child_process").spawn("sleep", ["100"], { detached: true, stdio: "inherit" }); c.unref(); console.log(String(c.pid))`
    const pid = Number((await exec(process.execPath, ["-e", script])).stdout)
    expect(isAlive(pid)).toBe(true)
    process.kill(pid)
  })

  test("a deadline and a signal stop it, and an aborted signal never starts it", async () => {
    const file = scratchFile()
    await expect(exec("sleep", ["100"], { timeout: 10 })).rejects.toThrow(TimeoutError)
    await expect(exec("sleep", ["100"], { signal: AbortSignal.timeout(10) })).rejects.toThrow(CancelledError)
    await expect(exec("touch", [file], { signal: AbortSignal.abort() })).rejects.toThrow(CancelledError)
    expect([existsSync(file), dump()]).toEqual([false, "root"])
    await until(() => expect(process.listenerCount("SIGTERM")).toBe(listenersAtStart))
  })

  test.each([
    ["execInMain", "SIGTERM", { code: 143 }],
    ["execWithoutMain", "SIGINT", { signal: "SIGINT" }],
    ["execInMain", "SIGHUP", { signal: "SIGHUP" }],
    ["execThenExit", undefined, { code: 7 }],
  ] as const)("no orphan is left when the process ends: %s, %s", async (program, signal, ending) => {
    const file = scratchFile()
    const run = launch("main.ts", [program, file])
    const ids = await idsIn(file)
    if (signal === undefined) run.child.stdin.write("exit")
    else run.child.kill(signal)
    expect(await run.ended).toMatchObject(ending)
    await until(() => expect(ids.filter(isAlive)).toEqual([]))
  })
})
