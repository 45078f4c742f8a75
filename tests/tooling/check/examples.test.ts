// The project's own templates have no mistakes.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import config from "../../../deno.json" with { type: "json" };
import { ROOT } from "../../../tools/build/description.ts";
import { attempt } from "../../../tools/build/run.ts";
import { CHECKERS, DENO_OPTIONS, reportsOf } from "./support.ts";

const examples = readdirSync(join(ROOT, "examples"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory()).map(({ name }) => `examples/${name}`);

for (const folder of [...examples, "src/ui"]) {
  Deno.test(`mortise check reports nothing in ${folder}`, async () => {
    const args = ["run", "-A", "src/tooling/cli/mod.ts", "check", folder];
    assert.equal((await attempt("deno", args, ROOT)).output, "Found 0 errors.\n");
  });
}

Deno.test("mortise check reports nothing in the manual's code blocks, but the one that shows a mistake", async () => {
  const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
  const files = {};
  for (const page of pages.filter((path) => path.endsWith(".md"))) {
    const text = Deno.readTextFileSync(join(ROOT, page));
    for (const { 1: extension, 2: code, index } of text.matchAll(/^```(ts|js)\n([^]*?)^```/gm)) {
      if (!/\b(html|svg)`|Component\(/.test(code)) continue;
      // Padded, so that a report has its line in the page.
      const lines = text.slice(0, index).split("\n").length;
      files[`${page}.${lines}.${extension}`] = "\n".repeat(lines) + code;
    }
  }
  assert.ok(Object.keys(files).length > 30);
  const app = CHECKERS.Deno(files, { imports: config.imports, compilerOptions: DENO_OPTIONS });
  const reports = await reportsOf(app);
  assert.equal(reports.length, 1, reports.join("\n"));
  assert.match(reports[0], /^docs\/security\.md.*\.innerHTML refuses a string/);
});
