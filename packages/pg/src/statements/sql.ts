/** `end` is a rollback of the whole transaction, and `undo` one to a savepoint or of a prepared transaction. */
type Command = "begin" | "commit" | "end" | "undo" | "savepoint" | "release" | "other"

/**
 * What a cancel may do to a text. One that is `harmless` is sent even by a cancelled task, and only one that is
 * `ordinary` is ever interrupted.
 */
export type Treatment = "harmless" | "commit" | "savepoint" | "ordinary"

const TOKEN = new RegExp(
  [
    /\s+|--[^\n\r]*/,
    /(?<comment>\/\*)/,
    /e'(?:[^'\\]+|\\[^]|'')*'?|'[^']*'?|"[^"]*"?/,
    /(?<dollar>\$(?:[a-z_\x80-\uffff][\w\x80-\uffff]*)?\$)/,
    /(?<word>[a-z_\x80-\uffff][\w$\x80-\uffff]*)/,
    /[^]/,
  ]
    .map((part) => part.source)
    .join("|"),
  "iy",
)

/** Comments nest. Returns the index after the one whose opening ends at `from`. */
function skipComment(text: string, from: number): number {
  const edge = /\/\*|\*\//g
  edge.lastIndex = from
  for (let depth = 1; depth > 0;) {
    const found = edge.exec(text)
    if (found === null) return text.length
    depth += found[0] === "/*" ? 1 : -1
  }
  return edge.lastIndex
}

/** The bare words of each statement, in lower case. Comments and whatever is quoted are left out. */
function* statementsOf(text: string): Generator<string[]> {
  let words: string[] = []
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at
    const match = TOKEN.exec(text)!
    const { comment, dollar, word } = match.groups!
    at = TOKEN.lastIndex
    if (word !== undefined) words.push(word.toLowerCase())
    else if (comment !== undefined) at = skipComment(text, at)
    else if (dollar !== undefined) {
      const close = text.indexOf(dollar, at)
      at = close === -1 ? text.length : close + dollar.length
    } else if (match[0] === ";" && words.length > 0) {
      yield words
      words = []
    }
  }
  if (words.length > 0) yield words
}

function commandOf([first, second, third]: string[]): Command {
  switch (first) {
    case "begin":
    case "start":
      return "begin"
    case "commit":
    case "end":
      return "commit"
    case "prepare":
      // With more words, it prepares a statement that is named "transaction".
      return second === "transaction" && third === undefined ? "commit" : "other"
    case "rollback":
    case "abort":
      return second === "to" || third === "to" || second === "prepared" ? "undo" : "end"
    case "savepoint":
    case "release":
      return first
    default:
      return "other"
  }
}

function* commandsOf(text: unknown): Generator<Command> {
  if (typeof text !== "string") return yield "other"
  // The statements in a function's BEGIN ATOMIC ... END are not run.
  let inBody = false
  for (const words of statementsOf(text)) {
    if (inBody) inBody = words[0] !== "end"
    else {
      const body = words.findIndex((word, index) => word === "atomic" && words[index - 1] === "begin")
      inBody = words[0] === "create" && body !== -1 && words[body + 1] !== "end"
      yield commandOf(words)
    }
  }
}

/** One ordinary statement makes the whole text ordinary, since the server does not say which one is running. */
export function treatmentOf(text: unknown): Treatment {
  let treatment: Treatment | undefined
  let previous: Command | undefined
  for (const command of commandsOf(text)) {
    if (command === "other") return "ordinary"
    if (command === "commit" || treatment === "commit") treatment = "commit"
    // Releasing the savepoint that was just rolled back to is the second half of a nested rollback.
    else if (command === "savepoint" || (command === "release" && previous !== "undo"))
      treatment = "savepoint"
    else treatment ??= "harmless"
    previous = command
  }
  return treatment ?? "ordinary"
}

/** Whether any statement in the text would commit or roll back the transaction that it runs in. */
export function endsTransaction(text: unknown): boolean {
  if (typeof text !== "string" || !/commit|end|rollback|abort|prepare/i.test(text)) return false
  for (const command of commandsOf(text)) if (command === "commit" || command === "end") return true
  return false
}

/** Whether the text's first statement is a commit. */
export function startsWithCommit(text: unknown): boolean {
  return commandsOf(text).next().value === "commit"
}

/** The text of whatever `query` was given, if it has one. */
export function textOf(config: unknown): unknown {
  if (typeof config === "string") return config
  const { text, cursor } = Object(config) as { text?: unknown; cursor?: { text?: unknown } }
  return text ?? cursor?.text
}
