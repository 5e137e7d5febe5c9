// Nothing handles a failure to destroy a resource that has reached maxUses or its idle timeout, so the process ends.
import assert from "node:assert/strict"
import { Pool } from "sequelize-pool"

process.on("unhandledRejection", () => assert.fail("the pool leaves a rejection that its user cannot catch"))

const pool = new Pool({
  create: async () => ({}),
  destroy: () => Promise.reject(new Error("cannot destroy")),
  validate: () => true,
  min: 0,
  max: 1,
  maxUses: 1,
})
pool.release(await pool.acquire())
