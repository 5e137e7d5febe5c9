import { appendFileSync, readFileSync } from "node:fs"
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { Scope } from "selvedge"

/** One file that every process appends to, so that events on all of them have one order, and outlast a kill. */
export class Journal<Entry> {
  readonly path: string

  constructor(path: string) {
    this.path = path
  }

  /** An empty one, which lasts as long as `s`. */
  static async create<Entry>(s: Scope): Promise<Journal<Entry>> {
    const folder = await s.acquire(
      () => mkdtemp(join(tmpdir(), "selvedge-journal-")),
      (made) => rm(made, { recursive: true }),
    )
    await writeFile(join(folder, "events"), "")
    return new Journal(join(folder, "events"))
  }

  write(entry: Entry): void {
    appendFileSync(this.path, `${JSON.stringify(entry)}\n`)
  }

  read(): Entry[] {
    const lines = readFileSync(this.path, "utf8").split("\n").slice(0, -1)
    return lines.map((line) => JSON.parse(line) as Entry)
  }
}
