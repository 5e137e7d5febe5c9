// What the framework adapters use of this package. None of it is published, and none of it loads `node:http`.
export { watchSource } from "./piped-sources.ts"
export { type CommitListener, requestEnvironment, servedTaskOf, whenDisconnected } from "./request-task.ts"
