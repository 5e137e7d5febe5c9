import { spawnSync } from "node:child_process"

const TIME_LIMIT = 300_000

/** Runs Node with these arguments, and returns the JSON that it prints. Throws unless it exits with 0. */
export function askNode<Answer>(node: string, args: readonly string[]): Answer {
  const { status, signal, error, stdout, stderr } = spawnSync(node, args, {
    encoding: "utf8",
    timeout: TIME_LIMIT,
    killSignal: "SIGKILL",
    // A loader or a profiler from the caller's environment would be measured too.
    env: { ...process.env, NODE_OPTIONS: "" },
  })
  if (status === 0 && stdout.trim() !== "") return JSON.parse(stdout) as Answer
  const reason = error?.message ?? (status === 0 ? "it printed nothing" : `it ended with ${signal ?? status}`)
  throw new Error(`Could not run ${[node, ...args].join(" ")}: ${reason}\n${stderr ?? ""}`)
}
