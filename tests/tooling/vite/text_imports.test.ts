// What Vite's server gives a browser that asks for a file as text.
import assert from "node:assert/strict";
import { join } from "node:path";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { createProject, projectWithTarball } from "../../package/support/project.ts";
import { withServer } from "../../support/dev_server.ts";

Deno.test("vite's server gives a file as text only if a module imports it so", async () => {
  const outside = join(createProject({ "key.pem": "hunter2" }).folder, "key.pem");
  const project = await projectWithTarball(`vite@${PINNED.vite}`, "esbuild@0.28");
  project.write("index.html", '<script type="module" src="/page.ts"></script>');
  project.write("page.ts", 'import text from "./a.txt" with { type: "text" }; alert(text);');
  project.write("a.txt", "sencha");
  project.write(
    "vite.config.ts",
    'import { mortise } from "@mortise/core/vite"; export default { plugins: [mortise()] };',
  );
  const vite = ["node", "node_modules/vite/bin/vite.js", "--host=127.0.0.1", "--port=0"];
  await withServer(vite, project.folder, async ({ url }) => {
    const text = async (path) => (await fetch(url + path)).text();
    assert.match(await text(/from "\/([^"]+)"/.exec(await text("page.ts"))[1]), /sencha/);
    for (const id of [`__x00__mortise-text:${outside}.js`, `mortise-text:${outside}?import`]) {
      assert.doesNotMatch(await text(`@id/${id}`), /hunter2/, id);
    }
  });
});
