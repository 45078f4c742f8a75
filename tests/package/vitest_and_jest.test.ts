// Sets up each runner as docs/testing.md says, and runs a user's tests in each of its environments.
import assert from "node:assert/strict";
import { MORTISE } from "../../build_npm.ts";
import { PINNED } from "../../tools/build/pinned_tools.ts";
import { projectWithTarball } from "./support/project.ts";

const MANUAL = Deno.readTextFileSync(new URL("../../docs/testing.md", import.meta.url));
const TESTS = ["counts", "styles", "lazy", "form", "modal", "storage"];

function pinned(spec) {
  const name = spec.replace(/(?<=.)@.*/, "");
  return name in PINNED ? `${name}@${PINNED[name]}` : MORTISE.imports[name].replace("npm:", "");
}

/** A project with the packages and files of one section of the manual, and `environments`. */
async function setUp(runner, environments, imports = "") {
  const section = MANUAL.split(/^## /m).find((text) => text.startsWith(`${runner}\n`));
  const [, packages, command] = section.match(/^npm install --save-dev (.*)\nnpx (.*)/m);
  const project = await projectWithTarball(
    ...[...packages.split(" "), ...environments].map(pinned),
  );
  for (const [, code, name] of section.matchAll(/^```js\n(\/\/ (\S+)\n[^]*?)^```/gm)) {
    project.write(name, code);
  }
  project.write("note.css", "p { color: teal }");
  project.write("note_view.tsx", "export const view = () => <b>Later</b>;");
  project.write("tsconfig.json", {
    compilerOptions: { jsx: "react-jsx", jsxImportSource: "@mortise/core" },
  });
  // Two files, since a runner may give both to one process, where each patches its own DOM.
  for (const name of ["a", "b"]) {
    project.write(`${name}.test.ts`, imports + project.read("runner_suite.ts"));
  }
  const run = (...args) => project.attempt("npm", "exec", "--", ...command.split(" "), ...args);
  return { ...project, run };
}

/** Runs the tests. Gives the failures' messages by the name of the test, and all that was logged. */
async function outcome(project, ...args) {
  project.write("report.json", "");
  const { success, output } = await project.run("--outputFile=report.json", ...args);
  assert.ok(project.read("report.json"), output);
  const files = JSON.parse(project.read("report.json")).testResults;
  const failures = {};
  for (const { assertionResults, message } of files) {
    assert.deepEqual(assertionResults.map(({ title }) => title), TESTS, message);
    for (const { title, status, failureMessages } of assertionResults) {
      if (status !== "passed") failures[title] = failureMessages.join();
    }
  }
  return { success, output, failures, files: files.length };
}

const RUNNERS = {
  Vitest: {
    project: await setUp(
      "Vitest",
      ["vite", "jsdom", "happy-dom"],
      'import { afterEach, expect, test } from "vitest";\n',
    ),
    report: ["--reporter=default", "--reporter=json", "--maxWorkers=1"],
    jsdom: "--environment=jsdom",
    happyDom: "--environment=happy-dom",
  },
  Jest: {
    project: await setUp("Jest", ["jest-environment-jsdom", "@happy-dom/jest-environment"]),
    report: ["--json", "--runInBand", "--cacheDirectory=.cache"],
    jsdom: "--env=jsdom",
    happyDom: "--env=@happy-dom/jest-environment",
  },
};

function wayOut(tag, dom, member) {
  return new RegExp(`<${tag}>: ${dom} has no ${member}\\(\\);.* environment to "node"`);
}

for (const [runner, { project, report, jsdom, happyDom }] of Object.entries(RUNNERS)) {
  Deno.test(`${runner}, set up as the manual says, passes every test`, async () => {
    const { success, output, files } = await outcome(project, ...report);
    assert.ok(success, output);
    assert.equal(files, 2);
  });

  // The storage of jsdom and of happy-dom is not TestBed's to empty, so "storage" fails in both.
  Deno.test(`${runner} with jsdom renders, and forms and modals name the environment`, async () => {
    const { failures, output } = await outcome(project, "a.test", jsdom, ...report);
    assert.deepEqual(Object.keys(failures), ["form", "modal", "storage"], output);
    assert.match(failures.form, wayOut("star-rating", "jsdom", "setFormValue"));
    assert.match(output, wayOut("[\\w-]+", "jsdom", "showModal"));
  });

  Deno.test(`${runner} with happy-dom renders, and forms name the environment`, async () => {
    const { failures, output } = await outcome(project, "a.test", happyDom, ...report);
    assert.deepEqual(Object.keys(failures), ["form", "storage"], output);
    assert.match(output, wayOut("star-rating", "happy-dom", "attachInternals"));
  });
}

Deno.test("Jest that cannot load linkedom says what to set", async () => {
  const { project } = RUNNERS.Jest;
  const { success, output } = await project.run(
    "a.test",
    "--cacheDirectory=.cache",
    "--transformIgnorePatterns=/css-select/",
  );
  assert.ok(!success);
  assert.match(output, /cannot load linkedom.*transformIgnorePatterns: \[\]/);
});

Deno.test("Jest, set up as the manual says, imports a .scss file as text", async () => {
  const { project } = RUNNERS.Jest;
  project.write("sass/note.scss", "$ink: teal; p { b { color: $ink } }");
  project.write(
    "sass/sheet.spec.ts",
    `import { TestBed } from "@mortise/core/testing";
    import { Component, html } from "@mortise/core";
    import styles from "./note.scss" with { type: "text" };
    @Component({ selector: "sassy-note", styles })
    class Note { render() { return html\`<p>Hi</p>\`; } }
    test("renders", async () => {
      expect(styles).toContain("teal");
      expect((await TestBed.MockComponent(Note)).element.textContent).toContain("Hi");
    });`,
  );
  const { success, output } = await project.run("sheet.spec", "--cacheDirectory=.cache");
  assert.ok(success, output);
});
