export type { Job, Reservation } from "../run/job.ts"
