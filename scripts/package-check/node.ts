import assert from "node:assert/strict"
import { pathToFileURL } from "node:url"
import manifest from "../../package.json" with { type: "json" }
import { examplesOf, root } from "../examples.ts"
import { type Context, documentedFile, installPage, run, tool } from "./project.ts"

export function checkManifest({ tarball }: Context): void {
  run(root, tool("publint"), "run", tarball, "--strict")
  run(root, tool("attw"), tarball, "--profile", "esm-only")
}

function checkInstall({ project, nodes }: Context, name: string, specifier: string): void {
  const app = project(name)
  app.install(specifier, "@types/node@20")
  const examples = examplesOf("README.md").filter(({ quotes, folder }) => !quotes && folder === ".")
  assert.ok(examples.length > 0, "README.md has no example")
  for (const { line, code } of examples) app.write(`readme-${line}.ts`, code)
  app.add("installed.ts")
  app.compile()
  for (const node of nodes()) {
    for (const program of [...examples.map(({ line }) => `readme-${line}.js`), "installed.js"]) {
      app.run(node, "--expose-gc", program)
    }
  }
}

export function checkTarball(context: Context): void {
  checkInstall(context, "tarball", context.tarball)
}

export function checkGit(context: Context): void {
  checkInstall(context, "git", `git+${pathToFileURL(root).href}`)
}

export function checkCommonJs({ project, tarball, nodes }: Context): void {
  const app = project("commonjs", "commonjs")
  app.install(tarball, "@types/node@20")
  app.add("portable.ts", "portable-main.ts")
  app.compile()
  for (const node of nodes()) assert.equal(app.run(node, "portable-main.js"), "passed")
}

export function checkJest({ project, tarball, nodes }: Context): void {
  const app = project("jest", "commonjs")
  app.install(tarball, "jest@30.5.2", "@swc/core@1.16.31", "@swc/jest@0.2.39")
  app.write("jest.config.cjs", documentedFile("jest.config.cjs"))
  app.add("portable.ts", "jest.spec.ts")
  for (const node of nodes()) app.run(node, "node_modules/jest/bin/jest.js", "--cacheDirectory", "cache")
}

/** What an app on Effect 3 sees is what the install page says. */
export function checkEffect3({ project, tarball }: Context): void {
  const documented =
    (...quotes: string[]) =>
    (error: Error): boolean =>
      quotes.every((quote) => error.message.includes(quote) && installPage().includes(quote))
  const app = project("effect3")
  app.install("effect@3")
  assert.throws(
    () => app.install(tarball),
    documented("ERESOLVE", `effect@"${manifest.peerDependencies.effect}"`),
  )
  app.install(tarball, "--legacy-peer-deps")
  app.write("app.js", 'import "selvedge"')
  assert.throws(() => app.run(process.execPath, "app.js"), documented("ERR_PACKAGE_PATH_NOT_EXPORTED"))
}
