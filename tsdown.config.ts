import { defineConfig } from "tsdown"

// One build with shared chunks, so that every entry point uses the same kernel.
export default defineConfig({
  entry: {
    index: "packages/core/src/index.ts",
    compat: "packages/compat/src/index.ts",
    testing: "packages/testing/src/index.ts",
    node: "packages/node/src/index.ts",
    koa: "packages/frameworks/src/koa.ts",
    hono: "packages/frameworks/src/hono.ts",
    fastify: "packages/frameworks/src/fastify.ts",
    nest: "packages/frameworks/src/nest.ts",
    trpc: "packages/frameworks/src/trpc.ts",
    pg: "packages/pg/src/index.ts",
    otel: "packages/otel/src/index.ts",
    cluster: "packages/cluster/src/index.ts",
  },
  // Threads and child processes load these files by their paths, beside the bundle.
  copy: ["packages/node/src/workers/selvedge-thread.js", "packages/cluster/src/local/broker-keeper.js"],
  target: "node20",
  fixedExtension: false,
  dts: true,
  tsconfig: "tsconfig.source.json",
})
