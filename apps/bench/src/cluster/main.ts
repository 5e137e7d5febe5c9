import { availableParallelism, cpus } from "node:os"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { findRedis } from "@selvedge/cluster/private"
import { buildInto } from "../build.ts"
import { BROKERS, compareOn, report } from "./compare.ts"

const USAGE = "Usage: pnpm bench:cluster [--rounds 5] [--broker postgres|redis] [--check] [--traffic]"

function readArguments(): { rounds: number; broker: string | undefined; check: boolean; traffic: boolean } {
  try {
    const { values } = parseArgs({
      options: {
        rounds: { type: "string", default: "5" },
        broker: { type: "string" },
        traffic: { type: "boolean", default: false },
        check: { type: "boolean", default: false },
      },
    })
    const { rounds, broker, check, traffic } = values
    if (!/^[1-9]\d*$/.test(rounds)) throw new Error("--rounds must be a whole number of at least 1.")
    if (broker !== undefined && !Object.hasOwn(BROKERS, broker))
      throw new Error("--broker must be postgres or redis.")
    return { rounds: Number(rounds), broker, check, traffic }
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`)
    process.exit(2)
  }
}

const { rounds, broker: only, check, traffic } = readArguments()
const program = traffic ? [] : [join(await buildInto("cluster"), "cluster/one-side.js")]
const machine = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`
if (!traffic) console.log(`Node ${process.versions.node} on ${machine}, ${rounds} rounds.\n`)
for (const [name, broker] of Object.entries(BROKERS)) {
  if (only !== undefined && only !== name) continue
  if (only === undefined && name === "redis" && findRedis() === undefined) {
    console.log("Redis is left out: there is no valkey-server or redis-server on the PATH.")
    continue
  }
  if (traffic) {
    console.log(`${await (await import("./traffic.ts")).trafficOn(broker)}\n`)
    continue
  }
  const { text, missed } = report(broker, await compareOn(broker, program, rounds))
  console.log(`${text}\n`)
  if (check && missed) process.exitCode = 1
}
