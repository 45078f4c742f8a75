// JSX, compiled by each supported tool against the package as a user installs it.
import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { ROOT } from "../../tools/build/description.ts";
import { pinnedTool } from "../../tools/build/pinned_tools.ts";
import { assertBundleWorks } from "./support/page.ts";
import { createProject, projectWithTarball } from "./support/project.ts";

const project = await projectWithTarball();
const linked = createProject();
const jsxImportSource = "@mortise/core";
const CONTRACT = Deno.readTextFileSync(join(ROOT, "tests/package/types/jsx.tsx"));

/** Each compiles `entry` with the given `jsx` setting, and returns a bundle. */
const COMPILERS = {
  async Deno(entry, jsx) {
    linked.write("deno.json", {
      links: [relative(linked.folder, ROOT)],
      compilerOptions: { jsx, jsxImportSource, lib: ["esnext", "dom", "dom.iterable"] },
    });
    await linked.run("deno", "check", entry);
    await linked.run("deno", "bundle", "--platform=browser", "--output=app.js", entry);
    return linked.read("app.js");
  },
  esbuild(entry, jsx) {
    project.write("tsconfig.json", { compilerOptions: { jsx, jsxImportSource } });
    return project.bundle(entry);
  },
  async tsc(entry, jsx) {
    await project.tsc([entry], { jsx, jsxImportSource, outDir: "out" });
    return project.bundle(`out/${entry.replace(".tsx", ".js")}`);
  },
  async Vite(entry, jsx) {
    const compilerOptions = { jsx, jsxImportSource, experimentalDecorators: true };
    project.write("tsconfig.json", { compilerOptions });
    const build = { rolldownOptions: { input: entry, output: { entryFileNames: "app.js" } } };
    // Vite goes by this, and not by tsconfig.json, to choose between the two runtimes.
    const oxc = { jsx: { development: jsx === "react-jsxdev" } };
    project.write("vite.config.js", `export default ${JSON.stringify({ build, oxc })};`);
    await project.run("node", join(await pinnedTool("vite"), "bin/vite.js"), "build");
    return project.read("dist/app.js");
  },
};

for (const [name, compile] of Object.entries(COMPILERS)) {
  for (const jsx of ["react-jsx", "react-jsxdev"]) {
    Deno.test(`JSX runs when compiled by ${name}, as ${jsx}`, async () => {
      await assertBundleWorks(await compile("jsx_counter.tsx", jsx));
    });
  }

  Deno.test(`a key after a spread stops the build with ${name}, and one before it does not`, async () => {
    for (const place of [project, linked]) {
      place.write("before.tsx", 'export const p = (all: object) => <p key="k" {...all} />;');
      place.write("after.tsx", 'export const p = (all: object) => <p {...all} key="k" />;');
    }
    await compile("before.tsx", "react-jsx");
    await assert.rejects(compile("after.tsx", "react-jsx"), /createElement/);
  });
}

for (const jsx of ["react-jsx", "react-jsxdev"]) {
  Deno.test(`the declarations accept right JSX and refuse wrong JSX, as ${jsx}`, async () => {
    project.write("contract.tsx", CONTRACT.replace(/^\/\*\* @jsx.*/gm, ""));
    await project.tsc(["contract.tsx"], { jsx, jsxImportSource, noEmit: true });
  });
}

Deno.test("the runtimes add nothing to a bundle that does not use them", async () => {
  project.write(
    "unused.js",
    `import { jsx } from "@mortise/core/jsx-runtime";
     import { jsxDEV } from "@mortise/core/jsx-dev-runtime";`,
  );
  assert.equal(await project.bundle("unused.js", { minify: true }), "");
});
