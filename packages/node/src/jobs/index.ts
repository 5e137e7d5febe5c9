// What `WorkerPool` and `selvedge/cluster` share. None of it is published.
export { decodeError, type ErrorClasses } from "./decode-error.ts"
export { type EncodedError, encodeError } from "./encode-error.ts"
export { JobExecutor, type JobRunner } from "./job-executor.ts"
