// JSR has no `sideEffects`, so what a bundle holds depends on the bundler. Prints the sizes.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { createProject } from "./support/project.ts";
import { serveJsr } from "./support/registries.ts";
import { filesIn } from "./support/tarball.ts";

/** The ceilings are in kB gzipped, for `deno bundle` and for `mortise build`. */
const SETS = {
  "signal": ["signal", 8.5, 1.9],
  "a counter": ["Component, Prop, Injectable, Renderer, html, signal", 30.8, 28.2],
};

Deno.test({
  name: "from JSR, each set of imports stays under its ceiling",
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  const project = createProject({
    "deno.json": { imports: { "@mortise/core": "jsr:@mortise/core" } },
    "index.html": '<script type="module" src="/set.js"></script>',
  });
  Deno.env.set("JSR_URL", serveJsr());
  try {
    for (const [name, [names, ...ceilings]] of Object.entries(SETS)) {
      project.write("set.js", `export { ${names} } from "@mortise/core";`);
      const bundled = await project.run(
        "deno",
        "bundle",
        "--minify",
        "--platform=browser",
        "set.js",
      );
      await project.run("deno", "run", "-A", "@mortise/core/cli", "build");
      const script = filesIn(`${project.folder}/dist`).find((path) => path.endsWith(".js"));
      const sizes = [bundled, project.read(`dist/${script}`)]
        .map((code) => gzipSync(code, { level: 9 }).length / 1000);
      console.log(`${name}: deno bundle ${sizes[0]}, mortise build ${sizes[1]}`);
      assert.ok(sizes.every((size, at) => size > 1 && size <= ceilings[at]), `${name}: ${sizes}`);
    }
  } finally {
    Deno.env.delete("JSR_URL");
  }
});
