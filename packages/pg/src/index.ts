export { Pool } from "./pool.ts"
export { CommitUnknownError, transaction, type TransactionOptions } from "./transaction.ts"
