import assert from "node:assert/strict"
import { join } from "node:path"
import { build } from "tsdown"
import { type Context, documentedFile, type Project } from "./project.ts"

function portableProject({ project, tarball }: Context, runtime: string, version: string): Project {
  const app = project(runtime)
  app.install(tarball, `${runtime}@${version}`)
  app.add("portable.ts", "portable-main.ts")
  return app
}

export function checkBun(context: Context): void {
  const app = portableProject(context, "bun", "1.5.0")
  assert.equal(app.run(app.bin("bun"), "--no-install", "portable-main.ts"), "passed")
}

export function checkDeno(context: Context): void {
  const app = portableProject(context, "deno", "2.9.6")
  assert.equal(app.run(app.bin("deno"), "run", "--sloppy-imports", "portable-main.ts"), "passed")
}

/** The handler is bundled as Wrangler would, and serves requests that overlap and that follow each other. */
export async function checkWorkerd(context: Context): Promise<void> {
  const app = portableProject(context, "miniflare", "4.20260426.0")
  app.write("wrangler.json", documentedFile("wrangler.json"))
  app.write(
    "worker.ts",
    `import { checkCore } from "./portable.js"
    export default { fetch: () => checkCore().then(() => new Response("passed"), (error) => new Response(error.stack)) }`,
  )
  await build({
    cwd: app.folder,
    config: false,
    entry: "worker.ts",
    outDir: join(app.folder, "dist"),
    deps: { alwaysBundle: [/^(selvedge|effect)\b/] },
    dts: false,
    logLevel: "error",
  })
  app.write(
    "serve.js",
    `import { Miniflare } from "miniflare"
    import wrangler from "./wrangler.json" with { type: "json" }
    const worker = new Miniflare({
      modules: [{ type: "ESModule", path: "dist/worker.mjs" }],
      compatibilityDate: wrangler.compatibility_date,
      compatibilityFlags: wrangler.compatibility_flags,
      host: "127.0.0.1",
      cf: false,
    })
    try {
      const url = await worker.ready
      const ask = async () => (await fetch(url, { signal: AbortSignal.timeout(60_000) })).text()
      console.log([await ask(), ...(await Promise.all([ask(), ask(), ask()])), await ask()].join(" "))
    } finally {
      await worker.dispose()
    }`,
  )
  assert.equal(app.run(process.execPath, "serve.js"), "passed passed passed passed passed")
}
