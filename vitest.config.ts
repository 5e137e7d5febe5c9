import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"
import tsconfig from "./tsconfig.json" with { type: "json" }
import folders from "./vitest.workspace.ts"

const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path!, import.meta.url)),
}))

export default defineConfig({
  resolve: { alias },
  test: {
    execArgv: ["--expose-gc"],
    setupFiles: ["test/protocol-checks.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: folders.map((folder) => ({
      extends: true,
      test: {
        name: folder === "." ? "docs" : folder.split("/")[1]!,
        include: [`${folder}/test/**/*.test.ts`],
      },
    })),
  },
})
