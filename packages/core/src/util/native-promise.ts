/**
 * The promise class of `async` functions. Use it in place of the global, which a program may replace with a
 * library, such as Bluebird, whose callbacks do not run in the async context that added them.
 */
export const NativePromise = (async () => {})().constructor as PromiseConstructor
