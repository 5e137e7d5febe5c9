// The parent of a throwaway server. It owns the server's folder, and when the process that started it goes away, even
// by SIGKILL, it stops the server and removes the folder. Node runs this file as it is, so it is JavaScript.
import { spawn } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"

const MAX_OUTPUT = 2000
const KILL_AFTER = 10_000

const folder = mkdtempSync(join(tmpdir(), "selvedge-broker-"))
/** @type {import("node:child_process").ChildProcess | undefined} */
let program
/** @type {NodeJS.Signals} */
let stopWith
let leaving = false

/** @param {object} message */
function tell(message) {
  if (process.connected) process.send?.(message, () => {})
}

/** @param {import("./keeper.ts").Program} request */
function run({ command, args, uid, gid, stopSignal = "SIGQUIT" }) {
  stopWith = stopSignal
  let output = ""
  program = spawn(command, args, {
    cwd: folder,
    uid,
    gid,
    stdio: ["ignore", "pipe", "pipe"],
    windowsHide: true,
  })
  for (const stream of [program.stdout, program.stderr]) {
    stream?.on("data", (chunk) => (output = (output + chunk).slice(-MAX_OUTPUT)))
  }
  program.on("error", (error) => (output = error.message))
  // `close` waits for the program's own children too, since they hold its pipes.
  program.on("close", (code) => {
    program = undefined
    tell({ code, output })
    if (leaving) leave()
  })
}

function leave() {
  leaving = true
  if (program === undefined) {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
    process.exit()
  }
  program.kill(stopWith)
  setTimeout(() => {
    program?.kill("SIGKILL")
    program = undefined
    leave()
  }, KILL_AFTER)
}

process.on("message", (/** @type {import("./keeper.ts").Program | NodeJS.Signals} */ request) => {
  if (typeof request === "string") program?.kill(request)
  else if (!leaving) run(request)
})
for (const event of ["disconnect", "SIGHUP", "SIGINT", "SIGTERM"]) process.on(event, leave)
if (process.connected) tell({ folder })
else leave()
