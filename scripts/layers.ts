/**
 * The packages in order, each with the folders and files of its `src` in order. Source imports only from what
 * comes before it, and from another package only by a name in the `paths` of tsconfig.json. A package with no
 * list has no inner order.
 */
export const LAYERS: Readonly<Record<string, readonly string[]>> = {
  core: ["util", "kernel", "effect", "api", "lowlevel.ts", "instrument.ts", "index.ts"],
  compat: [
    "types.ts",
    "errors.ts",
    "arguments.ts",
    "time.ts",
    "state",
    "cancel",
    "run",
    "futures",
    "sync",
    "executors",
    "spring",
    "tascalate",
    "index.ts",
  ],
  testing: [
    "types.ts",
    "schedule",
    "report",
    "simulation",
    "network",
    "patches",
    "search",
    "options.ts",
    "explore.ts",
    "index.ts",
  ],
  node: ["util", "jobs", "process", "io", "exec", "workers", "http", "index.ts"],
  frameworks: ["streams", "request", "nestjs", "koa.ts", "hono.ts", "fastify.ts", "nest.ts", "trpc.ts"],
  pg: [],
  otel: [],
  cluster: [
    "local",
    "errors.ts",
    "types.ts",
    "wire",
    "broker",
    "calls",
    "work",
    "arguments.ts",
    "member.ts",
    "lifecycle.ts",
    "remote-executor.ts",
    "connect.ts",
    "index.ts",
  ],
}
