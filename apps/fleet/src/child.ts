import { type ChildProcess, fork } from "node:child_process"
import { once } from "node:events"
import { abandonOnCancel, type Scope } from "selvedge"

/** Starts a program, and resolves when it calls `announce`. It is killed when `s` ends, if it has not exited. */
export async function startChild(s: Scope, file: URL, settings: object): Promise<ChildProcess> {
  // The settings hold the broker's password, which a command line would show to every user.
  const child = fork(file, {
    // The chaos run causes the outages that this warns of.
    execArgv: ["--import", "tsx", "--disable-warning=SELVEDGE_BROKER_UNREACHABLE"],
    env: { ...process.env, FLEET: JSON.stringify(settings) },
  })
  s.defer(() => stopChild(child, "SIGKILL"))
  const failed = once(child, "exit").then(([code]) => {
    throw new Error(`${file.pathname} exited with ${code} before it was ready.`)
  })
  await abandonOnCancel(Promise.race([once(child, "message"), failed]))
  return child
}

/** Resolves when it has exited. */
export async function stopChild(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (child.kill(signal)) await once(child, "exit")
}

/** In the child: what `startChild` was given. */
export function settingsOfChild(): unknown {
  return JSON.parse(process.env.FLEET!)
}

/** In the child: says that it is ready. From then on it stops if its parent goes away. */
export function announce(s: Scope): void {
  process.once("disconnect", () => void s.cancel())
  process.channel!.unref()
  process.send!("ready")
}
