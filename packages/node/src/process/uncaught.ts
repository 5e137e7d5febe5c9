/** Whether a listener only watches, and leaves it to others whether the process ends. */
function isBystander(listener: NodeJS.UncaughtExceptionListener): boolean {
  // `node:domain` adds the first beside any other listener. Sentry marks its own, which exits only when it is alone.
  return listener.name === "domainUncaughtExceptionClear" || "_errorHandler" in listener || CLAIM in listener
}

/** Marks our listener, so that two copies of the library do not each take the other for the user's. */
const CLAIM = Symbol.for("selvedge.uncaughtExceptionClaim")

/** Whether the program has an `uncaughtException` listener that decides what happens. */
export function hasOwnUncaughtListener(): boolean {
  return !process.listeners("uncaughtException").every(isBystander)
}

/**
 * Offers each uncaught exception to `take`, and keeps the process alive if it returns true. Returns the function that
 * undoes this. A listener that stayed in place would turn off Node's own report for all other errors, and that of
 * any library which acts only when it is alone. So one is added for just the error that is taken.
 */
export function interceptUncaught(take: (error: unknown) => boolean): () => void {
  const monitor = (error: unknown): void => {
    // A capture callback, as of an active domain, gets the error in place of any listener.
    if (process.hasUncaughtExceptionCaptureCallback() || !take(error)) return
    const claim = Object.assign(() => void process.off("uncaughtException", claim), { [CLAIM]: true })
    process.on("uncaughtException", claim)
  }
  process.on("uncaughtExceptionMonitor", monitor)
  return () => void process.off("uncaughtExceptionMonitor", monitor)
}
