/** A Markdown table, padded as the formatter pads it. The first row holds the titles. */
export function markdownTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, column) => Math.max(3, ...rows.map((row) => row[column]!.length)))
  const [titles, ...body] = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column]!)))
  const rule = widths.map((width) => "-".repeat(width))
  return [titles!, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n")
}
