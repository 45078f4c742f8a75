// Other teams' elements, by their types and their manifests.
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { assertReports, CHECKERS, nodeApp, readCase, reportsOf } from "./support.ts";

const NAMES = ["@material/web", "@shoelace-style/shoelace"];
const SPECS = NAMES.map((name) => `${name}@${PINNED[name]}`);

for (const tool of ["typescript-5", "typescript"]) {
  Deno.test(`${tool} knows the elements of Shoelace and Material Web`, async () => {
    const { files, expected } = readCase("libraries");
    assertReports(await reportsOf(await nodeApp(tool, files, SPECS)), expected);
  });

  Deno.test(`${tool} knows an element by its types alone, or by its manifest alone`, async () => {
    const { files, expected } = readCase("libraries_of_any_kind");
    assertReports(await reportsOf(await nodeApp(tool, files)), expected);
  });

  Deno.test(`${tool} takes a generic element, whose package hides no forgotten import`, async () => {
    const { files, expected } = readCase("libraries_without_manifest");
    assertReports(await reportsOf(await nodeApp(tool, files)), expected);
  });
}

Deno.test("Deno knows the elements of Shoelace and Material Web, from its cache", async () => {
  const { files, expected } = readCase("libraries");
  const imports = Object.fromEntries(NAMES.map((name, at) => [name, `npm:${SPECS[at]}`]));
  assertReports(await reportsOf(CHECKERS.Deno(files, { imports })), expected);
});
