// One round for one library: one-side.js <side> <scale>, with the broker in BROKER_URL. It prints its figures.
import { fork } from "node:child_process"
import { EventEmitter, once } from "node:events"
import { extname } from "node:path"
import { median } from "../speed/measure.ts"
import { type Client, type SideName, SIDES } from "./sides.ts"

export interface Figures {
  /** Medians, in milliseconds. */
  readonly roundTrip: number
  readonly cancel?: number | undefined
  readonly jobsPerSecond: number
}

const WORKERS = 2
const IN_FLIGHT = 64

const side = process.argv[2] as SideName
const times = (count: number): number => Math.ceil(count * Number(process.argv[3]))
const reports = new EventEmitter()

async function echo(client: Client, value: number): Promise<void> {
  if ((await client.echo(value)) !== value) throw new Error(`${side} gave a wrong result.`)
}

async function jobsPerSecond(client: Client, count: number): Promise<number> {
  const from = performance.now()
  let next = 0
  const lane = async (): Promise<void> => {
    while (next < count) await echo(client, next++)
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, lane))
  return (count * 1000) / (performance.now() - from)
}

async function medianOf(count: number, measure: (index: number) => Promise<number>): Promise<number> {
  const millis: number[] = []
  while (millis.length < count) millis.push(await measure(millis.length))
  return median(millis)
}

async function roundTrip(client: Client, value: number): Promise<number> {
  const from = performance.now()
  await echo(client, value)
  return performance.now() - from
}

/** The high-resolution clock is the machine's, so a reading from the worker can be set against one from here. */
async function cancelToAbort(client: Client): Promise<number> {
  const cancel = client.hold!()
  await once(reports, "report")
  const aborted = once(reports, "report")
  const from = process.hrtime.bigint()
  await cancel()
  return Number(BigInt((await aborted)[0] as string) - from) / 1e6
}

const client = await SIDES[side].connect(process.env.BROKER_URL!)
const file = new URL(`worker${extname(import.meta.url)}`, import.meta.url)
const workers = Array.from({ length: WORKERS }, () => fork(file, [side]))
for (const worker of workers) {
  worker.on("exit", (code) => {
    if (code !== 0) throw new Error(`A worker exited with ${code}.`)
  })
}
await Promise.all(workers.map((worker) => once(worker, "message")))
for (const worker of workers) worker.on("message", (message) => reports.emit("report", message))

await jobsPerSecond(client, times(1000))
const figures: Figures = {
  jobsPerSecond: await jobsPerSecond(client, times(3000)),
  roundTrip: await medianOf(times(200), (value) => roundTrip(client, value)),
  cancel: client.hold && (await medianOf(times(100), () => cancelToAbort(client))),
}
console.log(JSON.stringify(figures))
await client.close()
for (const worker of workers) worker.disconnect()
