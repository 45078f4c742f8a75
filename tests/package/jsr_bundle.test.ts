// JSR has no `sideEffects`, so `mortise build` has to know which modules it can leave out.
import assert from "node:assert/strict";
import { createProject } from "./support/project.ts";
import { serveJsr } from "./support/registries.ts";
import { filesIn } from "./support/tarball.ts";

Deno.test({
  name: "from JSR, a build has neither lit-html nor its directives unless the app uses them",
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  const project = createProject({
    "deno.json": { imports: { "@mortise/core": "jsr:@mortise/core" } },
    "index.html": '<script type="module" src="/set.js"></script>',
  });
  async function marksIn(names) {
    project.write("set.js", `export { ${names} } from "@mortise/core";`);
    await project.run("deno", "run", "-A", "@mortise/core/cli", "build");
    const script = filesIn(`${project.folder}/dist`).find((path) => path.endsWith(".js"));
    const code = project.read(`dist/${script}`);
    return ["preact-signals", "litHtmlVersions", "classMap()"].map((mark) => code.includes(mark));
  }
  Deno.env.set("JSR_URL", serveJsr());
  try {
    assert.deepEqual(await marksIn("signal"), [true, false, false]);
    assert.deepEqual(await marksIn("Component, html"), [true, true, false]);
    assert.deepEqual(await marksIn("Component, classMap"), [true, true, true]);
  } finally {
    Deno.env.delete("JSR_URL");
  }
});
