import { type LocalServer, startPostgres, startRedis } from "@selvedge/cluster/private"
import { exec } from "selvedge/node"
import { markdownTable } from "../markdown.ts"
import { median } from "../speed/measure.ts"
import type { Figures } from "./one-side.ts"
import type { SideName } from "./sides.ts"

export interface Broker {
  readonly title: string
  readonly start: () => Promise<LocalServer>
  /** Each is a share of bare BullMQ's figure, and `cancel` of its round trip. */
  readonly targets: Required<Figures>
}

export type Round = Readonly<Record<SideName, Figures>>

export const BROKERS: Readonly<Record<"postgres" | "redis", Broker>> = {
  postgres: {
    title: "PostgreSQL",
    start: startPostgres,
    targets: { roundTrip: 2, jobsPerSecond: 0.8, cancel: 1 },
  },
  redis: {
    title: "Redis or Valkey",
    start: startRedis,
    targets: { roundTrip: 3, jobsPerSecond: 0.6, cancel: 2 },
  },
}

/** Each side gets a new broker, so that neither works among the other's rows. They take turns to go first. */
export async function compareOn(
  broker: Broker,
  program: string[],
  rounds: number,
  scale = 1,
): Promise<Round[]> {
  const measure = async (side: SideName): Promise<[SideName, Figures]> => {
    const server = await broker.start()
    const env = { ...process.env, BROKER_URL: server.url }
    const { stdout } = await exec(process.execPath, [...program, side, String(scale)], { env }).finally(
      server.close,
    )
    return [side, JSON.parse(stdout) as Figures]
  }
  const results: Round[] = []
  const order: SideName[] = ["Selvedge", "BullMQ"]
  while (results.length < rounds) {
    results.push(Object.fromEntries([await measure(order[0]!), await measure(order[1]!)]) as Round)
    order.reverse()
  }
  return results
}

/** A ratio is the median of the rounds' own ratios. */
export function report(
  { title, targets }: Broker,
  rounds: readonly Round[],
): { text: string; missed: boolean } {
  let missed = false
  const row = (label: string, ours: keyof Figures, theirs: keyof Figures, digits: number): string[] => {
    const figure = (side: SideName, key: keyof Figures): string =>
      median(rounds.map((round) => round[side][key]!)).toFixed(digits)
    const ratio = median(rounds.map(({ Selvedge, BullMQ }) => Selvedge[ours]! / BullMQ[theirs]!))
    const [isRate, target] = [ours === "jobsPerSecond", targets[ours]!]
    const met = isRate ? ratio >= target : ratio <= target
    missed ||= !met
    const verdict = `${isRate ? "at least" : "at most"} ${target}: ${met ? "met" : "missed"}`
    return [label, figure("Selvedge", ours), figure("BullMQ", theirs), ratio.toFixed(2), verdict]
  }
  const rows = [
    row("Round trip, ms", "roundTrip", "roundTrip", 2),
    row("Jobs a second", "jobsPerSecond", "jobsPerSecond", 0),
    row("Cancel to remote abort, ms, beside a bare round trip", "cancel", "roundTrip", 2),
  ]
  return { text: markdownTable([[title, "Selvedge", "Bare BullMQ", "Ratio", "Target"], ...rows]), missed }
}
