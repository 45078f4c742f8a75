// The starter's package, as npm, a server and TypeScript get it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { run } from "../../../tools/build/run.ts";
import { projectWithTarball } from "../../package/support/project.ts";
import { filesIn } from "../../package/support/tarball.ts";
import { packLibrary } from "./published.ts";

const USE = `import { Tally, TeaPicker, type Drink, type TeaPickerElement } from "tea-kit";
  import "tea-kit/tea-badge";
  const picker: TeaPickerElement = document.createElement("tea-picker");
  const drinks: Drink[] = picker.drinks;
  const isPicked: boolean = picker.pick(drinks[0], new TeaPicker().isOff);
  // @ts-expect-error
  new Tally().total.value = "1";
  picker.addEventListener("picked", (event) => event.detail.price.toFixed());
  picker.addEventListener("drinks-seen", (event) => event.detail[0].name.trim());
  picker.addEventListener("click", (event) => event.clientX);
  // @ts-expect-error
  picker.drinks = [{ name: "Sencha" }];
  // @ts-expect-error
  picker.pick("Sencha");
  // @ts-expect-error
  picker.addEventListener("drinks-seen", (event) => event.detail[0].cost);
  // @ts-expect-error
  document.createElement("tea-badge").size = "huge";`;

for (const runtime of ["node", "deno"]) {
  Deno.test(`${runtime}: the library starter is ready to publish`, async ({ step }) => {
    const { folder, tarball } = await packLibrary(runtime);
    const app = await projectWithTarball(tarball, "parse5@8");

    await step("publint and @arethetypeswrong/cli pass", async () => {
      await run("node", [
        join(await pinnedTool("publint"), "src/cli.js"),
        "run",
        tarball,
        "--strict",
      ], folder);
      const attw = join(await pinnedTool("@arethetypeswrong/cli"), "dist/index.js");
      await run("node", [
        attw,
        tarball,
        "--no-definitely-typed",
        "--include-entrypoints",
        "tea-picker",
        "standalone/tea-picker",
      ], folder);
    });

    await step(
      "no module names a path of this machine, or a package that it does not depend on",
      () => {
        const installed = join(app.folder, "node_modules/tea-kit/dist");
        const paths = filesIn(installed);
        assert.ok(paths.includes("modules/source/src/model.d.ts"));
        const hasPath = (path) =>
          [ROOT, "file:", ".mortise-", ".cache", "lit-html"].some((part) =>
            Deno.readTextFileSync(join(installed, path)).includes(part)
          );
        assert.deepEqual(paths.filter((path) => path.startsWith("modules/")).filter(hasPath), []);
      },
    );

    await step("named and imported types survive", async () => {
      app.write("use.ts", USE);
      await app.tsc(["use.ts"], { noEmit: true, skipLibCheck: false });
    });

    await step("both kinds load in Node, and the modules render there", async () => {
      app.write(
        "server.js",
        `import "tea-kit/standalone/index"; import "tea-kit/standalone/loader"; import "tea-kit/loader";
        import { html } from "@mortise/core";
        import { renderToString } from "@mortise/core/server";
        console.log(await renderToString(html\`<tea-picker .drinks=\${[{ name: "Sencha" }]}></tea-picker>\`));`,
      );
      assert.match(await app.run("node", "server.js"), /shadowrootmode[^]*A leaf[^]*Sencha/);
    });
  });
}
