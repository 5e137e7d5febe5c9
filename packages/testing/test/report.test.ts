import { readFileSync } from "node:fs"
import { sleep, spawn } from "selvedge"
import { expect, test } from "vitest"
import { caught } from "./support.ts"

const lineOf = (text: string) =>
  readFileSync(import.meta.filename, "utf8")
    .split("\n")
    .findIndex((line) => line.endsWith(`// ${text}`)) + 1

const checkoutError = () =>
  caught(async (sim) => {
    let held = false
    const task = spawn(async function checkout() {
      await sleep(250) // first sleep
      held = true
      await sleep(10)
      held = false
    })
    sim.anytime(() => task.cancel(), "client leaves") // cancel
    await task.outcome()
    if (held) throw new Error("still held")
  })

test("the message has a column for each task, the time, source lines and the cancel", async () => {
  const { message } = await checkoutError()
  const rows = message.split("\n").filter((line) => line.includes("│"))
  const cells = rows.map((row) => row.split("│").map((cell) => cell.trim()))
  expect(cells[0]).toEqual(["step", "time", "scenario", "checkout", "(outside)", "source"])
  expect(cells).toContainEqual([
    "",
    "",
    "",
    "waits for sleep(250)",
    "",
    `report.test.ts:${lineOf("first sleep")}`,
  ])
  expect(cells).toContainEqual([
    "2",
    "250 ms",
    "",
    "",
    '* action "client leaves" lands',
    `report.test.ts:${lineOf("cancel")}`,
  ])
  expect(cells.find((row) => row[3]!.startsWith("CANCELLED"))).toBeDefined()
  expect(new Set(rows.map((row) => row.lastIndexOf("│"))).size).toBe(1)
  expect(message).toContain("It takes 1 departure from natural order")
})

test("the trace is plain data", async () => {
  const { trace } = await checkoutError()
  expect(structuredClone(trace)).toContainEqual({
    step: 2,
    time: 250,
    task: "checkout",
    kind: "cancel",
    text: "CANCELLED while it waits for sleep(10)",
    location: expect.stringMatching(new RegExp(`report.test.ts:${lineOf("cancel")}$`)),
    departure: false,
  })
})

test("the page has a lane for each task, and loads nothing", async () => {
  const error = await checkoutError()
  const html = error.toHtml()
  const headings = [...html.matchAll(/<th scope="col">(.*?)</g)].map(([, name]) => name)
  expect(headings).toEqual(["step", "time", "scenario", "checkout", "(outside)", "source"])
  expect(html).toContain(error.token)
  expect(html).not.toMatch(/<script|<link|src=|href=|url\(|@import/)
})

test("names stay text in the page and in the table", async () => {
  const name = `</td><img src=x onerror="alert('x')">&amp;\n\u001b[2J`
  const error = await caught(async (sim) => {
    sim.anytime(() => {}, name)
    await spawn(() => sim.io(name).then(() => Promise.reject(new Error(sim.choose([name])))), { name })
  })
  const html = error.toHtml()
  expect(html).not.toMatch(/<img|onerror="|&amp;/)
  expect(html).toContain(
    '<th scope="col">&#60;/td&#62;&#60;img src=x onerror=&#34;alert(&#39;x&#39;)&#34;&#62;&#38;amp;',
  )
  expect(error.message.slice(error.message.indexOf("natural order"))).not.toContain("\u001b")
})

test("a run with many tasks and steps still gives a message and a page of bounded size", async () => {
  const error = await caught(async () => {
    await Promise.all(Array.from({ length: 2000 }, (_, index) => spawn(() => sleep(index))))
    throw new Error("at last")
  })
  expect(error.message).toContain("(other tasks)")
  expect(error.message).toContain("fails: Error: at")
  expect(error.message.length).toBeLessThan(30_000)
  expect(error.toHtml()).toMatch(/[\d,]+ events left out/)
  expect(error.toHtml().length).toBeLessThan(1_000_000)
})
