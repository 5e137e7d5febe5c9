import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"
import { OLDEST_NODE, oldestNodePool } from "./scripts/oldest-node-pool.ts"
import tsconfig from "./tsconfig.json" with { type: "json" }
import folders from "./vitest.workspace.ts"

const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path!, import.meta.url)),
}))

/** What `test:quick` leaves out: all that needs a database or a build, and the slowest of the other files. */
const SLOW = [
  "apps/**",
  "test/{docs,generated,entry-points}.test.ts",
  "packages/{pg,cluster}/**",
  "packages/core/test/{fiber-tree,process,random-trees,scale}.test.ts",
  "packages/compat/test/{aplus,cancel-reach,graphs,long-chains,memory}.test.ts",
  "packages/testing/test/{busy,network-conformance,schedules,search,serve-sweeps,verdicts}.test.ts",
  "packages/frameworks/test/{rules,sweeps}.test.ts",
  "packages/node/test/{main,package,sweeps,worker-pool}.test.ts",
]

/** The tests of servers and streams run again on the oldest Node, whose streams and async context differ. */
const onOldestNode = {
  extends: true as const,
  test: {
    name: `node${OLDEST_NODE}`,
    include: [
      "packages/core/test/{context,private-apis}.test.ts",
      "packages/cluster/test/values.test.ts",
      "packages/node/test/**/*.test.ts",
      "packages/frameworks/test/{rules,node-frameworks}.test.ts",
      "packages/testing/test/{network-conformance,races,report,stored-tokens,uncontrolled}.test.ts",
    ],
    pool: oldestNodePool,
    env: { EXPECTED_NODE: OLDEST_NODE },
  },
}

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    execArgv: ["--expose-gc"],
    setupFiles: ["test/protocol-checks.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves a core free, which halves a machine that has two.
    maxWorkers: "100%",
    coverage: { include: ["packages/*/src/**"], reporter: ["text", "html"], reportOnFailure: true },
    projects: [
      ...folders.map((folder) => ({
        extends: true as const,
        test: {
          name: folder === "." ? "docs" : folder.split("/")[1]!,
          include: [`${folder}/test/**/*.test.ts`],
          exclude: ["**/node_modules/**", ...(mode === "quick" ? SLOW : [])],
          globalSetup: folder === "packages/cluster" ? [`${folder}/test/support/left-out.ts`] : [],
        },
      })),
      ...(mode === "quick" ? [] : [onOldestNode]),
    ],
  },
}))
