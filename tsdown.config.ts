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
  // Threads load this file by its path, beside the bundle.
  copy: "packages/node/src/worker-thread.js",
  target: "node20",
  fixedExtension: false,
  dts: true,
  tsconfig: "tsconfig.source.json",
})
