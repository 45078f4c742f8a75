// Builds three apps with all of the passes, and then without each one.
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { aheadOfTime } from "../../../src/tooling/ahead/esbuild_plugin.ts";
import { PASSES } from "../../../src/tooling/ahead/run_passes.ts";
import { smallerBuild } from "../../../src/tooling/ahead/smaller_build.ts";
import { appFiles } from "../../../src/tooling/cli/starter/app.ts";
import { COUNTER_FILES } from "../../../src/tooling/cli/starter/counter.ts";
import { MINIFIER, minifyAgain } from "../../../src/tooling/compiler/bundler/minify.ts";
import { bundle } from "../../../src/tooling/compiler/bundler/production.ts";
import { openProject } from "../../../src/tooling/project/project.ts";
import { ROOT, stopBundler } from "../../support/bundle.ts";

const starter = Deno.realPathSync(Deno.makeTempDirSync());
Deno.test.afterAll(() => Deno.removeSync(starter, { recursive: true }));

const files = {
  "deno.json": JSON.stringify({ links: [ROOT] }),
  ...COUNTER_FILES,
  ...appFiles("Starter"),
  "counter.ts": `import { Component, html, Prop, signal } from "@mortise/core";
    @Component({ selector: "click-counter" })
    class ClickCounter {
      @Prop() label = "Clicks";
      count = signal(0);
      render() {
        return html\`<button @click=\${() => this.count.value++}>\${this.label}: \${this.count}</button>\`;
      }
    }`,
};
for (const [path, text] of Object.entries(files)) {
  Deno.mkdirSync(dirname(join(starter, path)), { recursive: true });
  Deno.writeTextFileSync(join(starter, path), text);
}

async function scriptsOf(root, entry, chosen) {
  const project = openProject(root);
  const { files } = await smallerBuild(chosen, (passes) =>
    bundle(project, {
      entryPoints: [entry],
      plugins: [aheadOfTime(project, { passes, rendersPages: true })],
    })).finally(stopBundler);
  return [...files].filter(([path]) => path.endsWith(".js"))
    .map(([, bytes]) => new TextDecoder().decode(bytes).replace(`/* ${MINIFIER} */`, ""));
}

function gzipped(scripts) {
  return scripts.reduce((sum, code) => sum + gzipSync(code, { level: 9 }).length, 0);
}

async function finalSize(scripts) {
  const minified = await Promise.all(scripts.map((code) => minifyAgain("a.js", code)));
  return gzipped(minified.map(({ code }) => code));
}

for (
  const [name, root, entry] of [
    ["a counter", starter, "counter.ts"],
    ["the starter", starter, "src/main.ts"],
    ["the shop", join(ROOT, "examples/shop"), "src/main.ts"],
  ]
) {
  Deno.test(`no pass makes ${name} larger`, async () => {
    const scripts = await scriptsOf(root, entry, PASSES);
    const size = await finalSize(scripts);
    const without = { terser: gzipped(scripts) };
    for (const pass of PASSES) {
      const others = await scriptsOf(root, entry, PASSES.filter((one) => one !== pass));
      if (others.join() !== scripts.join()) without[pass.name] = await finalSize(others);
    }
    const figures = `${size} bytes, and without one pass: ${JSON.stringify(without)}`;
    console.log(figures);
    assert.ok(
      without.compileDecorators && (without.leaveOutUnused || name === "the shop"),
      figures,
    );
    assert.ok(Object.values(without).every((other) => other >= size), figures);
  });
}
