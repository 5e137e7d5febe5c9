// What the project's chaos run and benchmark need. None of it is published.
export { Caller } from "./calls/caller.ts"
export { type LocalServer, startPostgres } from "./local/postgres.ts"
export { findRedis, startRedis } from "./local/redis.ts"
export { Member } from "./member.ts"
