// Follows "In a real browser" in docs/testing.md: its packages, its files and its command.
import assert from "node:assert/strict";
import { MORTISE } from "../../build_npm.ts";
import { PINNED } from "../../tools/build/pinned_tools.ts";
import { findChromium } from "../support/browser.ts";
import { projectWithTarball } from "./support/project.ts";

const MANUAL = Deno.readTextFileSync(new URL("../../docs/testing.md", import.meta.url));
const SECTION = MANUAL.split(/^## /m).find((text) => text.startsWith("In a real browser\n"));

Deno.test("TestBed runs in Vitest's browser mode, set up as the manual says", async () => {
  const [, packages, command] = SECTION.match(
    /^npm install --save-dev (.*)\nCHROMIUM=.* npx (.*)/m,
  );
  const project = await projectWithTarball(
    ...packages.split(" ").map((name) =>
      name in PINNED ? `${name}@${PINNED[name]}` : MORTISE.imports[name].replace("npm:", "")
    ),
  );
  for (const [, code, name] of SECTION.matchAll(/^```[jt]s.*\n(\/\/ (\S+)\n[^]*?)^```/gm)) {
    project.write(name, code);
  }
  Deno.env.set("CHROMIUM", (await findChromium()).executablePath);
  const { success, output } = await project.attempt("npm", "exec", "--", ...command.split(" "));
  assert.ok(success, output);
  assert.match(output, /Tests.*1 passed/);
});
