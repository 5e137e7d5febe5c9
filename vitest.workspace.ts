/** The folders that Vitest runs as projects. Each keeps its tests in `test/`. */
export default [
  "packages/core",
  "packages/compat",
  "packages/testing",
  "packages/node",
  "packages/frameworks",
  "packages/pg",
  "packages/otel",
  "packages/cluster",
  "apps/hunt",
  "apps/demo",
  "apps/fleet",
  "apps/orders",
  "apps/bench",
  ".",
]
