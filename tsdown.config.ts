import { defineConfig } from "tsdown"

// One build with shared chunks, so that all four entry points use the same kernel.
export default defineConfig({
  entry: {
    index: "packages/core/src/index.ts",
    compat: "packages/compat/src/index.ts",
    testing: "packages/testing/src/index.ts",
    node: "packages/node/src/index.ts",
  },
  // Threads load this file by its path, beside the bundle.
  copy: "packages/node/src/worker-thread.js",
  target: "node20",
  fixedExtension: false,
  dts: true,
  tsconfig: "tsconfig.source.json",
})
