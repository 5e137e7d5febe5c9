// What Piscina loads in each thread. thread-program.ts makes the program, and holds a copy of these lines for bundles.
import { workerData } from "node:worker_threads"
export default (await import(workerData.program)).default
