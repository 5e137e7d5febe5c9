/** The error for an optional peer that is not installed. `user` is the entry point or call that needs it. */
export function missingPeer(user: string, name: string, cause: unknown): Error {
  return new Error(`${user}: the package "${name}" is not installed. Run: npm install ${name}`, { cause })
}
