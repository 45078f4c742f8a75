// Each case is a project with right code and wrong code side by side.
import { readdirSync } from "node:fs";
import { assertReports, CHECKERS, readCase, reportsOf } from "./support.ts";

const WITH_LIT = { imports: { "lit-html": "npm:lit-html@3.3.3" } };

const names = readdirSync(new URL("cases", import.meta.url)).map((file) => file.slice(0, -4));

for (const [checker, createApp] of Object.entries(CHECKERS)) {
  for (const name of names.filter((name) => !name.startsWith("libraries"))) {
    Deno.test(`${checker} reports just what is wrong: ${name.replaceAll("_", " ")}`, async () => {
      const { files, expected } = readCase(name);
      const app = await createApp(files, name.startsWith("static") ? WITH_LIT : {});
      assertReports(await reportsOf(app), expected);
    });
  }
}
