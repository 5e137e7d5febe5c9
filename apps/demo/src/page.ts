import { styleText } from "node:util"

/** No line is longer than this. */
export const WIDTH = 80
const INDENT = "  "

type Style = "bold" | "dim" | "green" | "red" | "cyan"

/** Text, and how to show it on a terminal that has colour. */
export type Cell = string | readonly [text: string, style: Style]

function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(" ")) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] += ` ${word}`
    else lines.push(word)
  }
  return lines
}

/** Lays out the demo's text. Colour only repeats what the words say. */
export class Page {
  readonly #print: (line: string) => void
  readonly #colour: boolean

  constructor(print: (line: string) => void, colour: boolean) {
    this.#print = print
    this.#colour = colour
  }

  heading(title: string): void {
    this.#print(this.#paint([`━━ ${title} `.padEnd(WIDTH, "━"), "bold"]))
    this.#print("")
  }

  paragraph(text: string, style?: Style): void {
    for (const line of wrap(text, WIDTH - INDENT.length)) {
      this.#print(INDENT + this.#paint(style === undefined ? line : [line, style]))
    }
    this.#print("")
  }

  code(lines: readonly string[]): void {
    for (const line of lines) this.#print(INDENT + INDENT + this.#paint([line, "cyan"]))
    this.#print("")
  }

  /** `columns` maps each title to its width. A cell that is too long goes on in the next line. */
  table(columns: Readonly<Record<string, number>>, rows: readonly (readonly Cell[])[]): void {
    const widths = Object.values(columns)
    const titles = Object.keys(columns).map((title): Cell => [title, "bold"])
    const rules = widths.map((width): Cell => ["─".repeat(width), "dim"])
    for (const row of [titles, rules, ...rows]) this.#row(row, widths)
    this.#print("")
  }

  /** Says whether a claim held, and returns that. */
  verdict(held: boolean, claim: string): boolean {
    this.paragraph(held ? `✓ ${claim}` : `✗ NOT SO: ${claim}`, held ? "green" : "red")
    return held
  }

  #row(row: readonly Cell[], widths: readonly number[]): void {
    const cells = row.map((cell, column) => {
      const [text, style] = typeof cell === "string" ? [cell] : cell
      const width = widths[column]!
      return { lines: text.length <= width ? [text] : wrap(text, width), style, width }
    })
    for (let index = 0; cells.some(({ lines }) => index < lines.length); index++) {
      const parts = cells.map(({ lines, style, width }) => {
        const text = lines[index] ?? ""
        const painted = this.#paint(style === undefined || text === "" ? text : [text, style])
        return painted + " ".repeat(Math.max(0, width - text.length))
      })
      this.#print((INDENT + parts.join("  ")).trimEnd())
    }
  }

  #paint(cell: Cell): string {
    if (typeof cell === "string") return cell
    return this.#colour ? styleText(cell[1], cell[0], { validateStream: false }) : cell[0]
  }
}
