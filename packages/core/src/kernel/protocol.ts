/**
 * Asserts one rule of the protocol, and is set only in tests. Callers write
 * `assertProtocol?.(condition, rule)`, so the condition costs nothing in production.
 */
export let assertProtocol: ((holds: boolean, rule: string) => void) | undefined

/** Turns the kernel's assertions on. A breach is reported and not thrown, since a task could swallow a throw. */
export function checkProtocol(report: (breach: Error) => void): void {
  assertProtocol = (holds, rule) => {
    if (!holds) report(new Error(`The kernel's protocol was broken: ${rule}`))
  }
}
