const callbacks = new Set<() => void>()

function callAll(): void {
  for (const callback of callbacks) callback()
}

/** Calls back if the process runs out of work. Returns the function that undoes this, which the callback must call. */
export function beforeExit(callback: () => void): () => void {
  if (callbacks.size === 0) process.on("beforeExit", callAll)
  callbacks.add(callback)
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) process.off("beforeExit", callAll)
  }
}
