import { join } from "node:path";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { inPage } from "../../package/support/page.ts";
import { projectWithTarball } from "../../package/support/project.ts";
import { assertCompiled, assertTeaAppWorks, SETTINGS, teaApp } from "../ahead/jsx/app.ts";

Deno.test("vite build compiles JSX", async () => {
  const project = await projectWithTarball(`vite@${PINNED.vite}`, "esbuild@0.28");
  const files = {
    ...teaApp(),
    "tsconfig.json": SETTINGS,
    "vite.config.js": `import { mortise } from "@mortise/core/vite";
      const output = { entryFileNames: "app.js" };
      export default { plugins: [mortise()], build: { rolldownOptions: { output } } };`,
  };
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  await project.run("node", join(project.folder, "node_modules/vite/bin/vite.js"), "build");
  const served = { "/": project.read("dist/index.html"), "/app.js": project.read("dist/app.js") };
  assertCompiled(served["/app.js"]);
  await inPage(served, (page) => assertTeaAppWorks(page, () => page.reload()));
});
