// A command that loses its connection is put aside to be sent again. disconnect() does not reject what is put aside.
import { once } from "node:events"
import { Redis } from "ioredis"
import { listen } from "../src/servers/listen.ts"
import { redisServer } from "../src/servers/redis.ts"
import { mustSettle } from "./support/must-settle.js"

const server = redisServer()
const accepted = once(server, "connection")
const redis = new Redis({
  host: "127.0.0.1",
  port: await listen(server),
  protocol: 2,
  disableClientInfo: true,
})
redis.on("error", () => {})
await once(redis, "ready")

const [socket] = await accepted
const reply = redis.get("key")
socket.resetAndDestroy()
await new Promise((resolve) => redis.once("connect", resolve))
redis.disconnect()

await mustSettle(reply, "the command")
