// The README's commands as they stand, in a fresh clone, on a machine that has one runtime.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import process from "node:process";
import { ROOT } from "../../tools/build/description.ts";
import { textAt } from "../support/dev_server.ts";
import { pageTest } from "../support/page_test.ts";
import { commitCopy } from "./support/clone.ts";
import { createProject } from "./support/project.ts";

const PROGRAMS = { Node: ["node", "npm", "npx", "sh", "tar", "gzip"], Deno: ["deno"] };
const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\//;

/** The lines of the `sh` block of a page that starts with `program`. */
function commandsIn(page, program) {
  return [...Deno.readTextFileSync(join(ROOT, page)).matchAll(/^```sh\n([^]*?)\n```/gm)]
    .find(([, block]) => block.startsWith(`${program} `))[1].split("\n");
}

/** A folder to be the whole of PATH. */
function pathWith(programs) {
  const { folder } = createProject();
  for (const name of programs) {
    const file = name === "deno"
      ? Deno.execPath()
      : process.env.PATH.split(delimiter).map((at) => join(at, name)).find(existsSync);
    symlinkSync(file, join(folder, name));
  }
  return folder;
}

/** The whole suite would run this test again. One file stays that needs Node, and one that does not. */
function shortenSuite(clone) {
  const tests = join(clone, "tests");
  for (const path of readdirSync(tests, { recursive: true })) {
    const stays = ["behaviour/core/component/define.test.ts", "tooling/cli/generate.test.ts"]
      .includes(path);
    if (/\.test\.tsx?$/.test(path) && !stays) rmSync(join(tests, path));
  }
}

/** Runs a line to its end, or until it has printed an address and `visit` has used that. */
async function type(line, cwd, PATH, visit) {
  // In a group of its own, to be ended whole, as Ctrl+C does.
  const child = spawn("/bin/sh", ["-c", line], {
    cwd,
    env: { ...process.env, PATH, NO_COLOR: "1" },
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const closed = once(child, "close");
  const serving = Promise.withResolvers();
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      output += text;
      if (visit && ADDRESS.test(output)) serving.resolve();
    });
  }
  const ended = await Promise.race([closed, serving.promise]);
  if (ended) {
    assert.ok(ended[0] === 0 && !visit, `${line}\n${output}`);
    return output;
  }
  try {
    await visit(ADDRESS.exec(output)[0]);
  } finally {
    process.kill(-child.pid, "SIGTERM");
    await closed;
  }
}

for (const [runtime, programs] of Object.entries(PROGRAMS)) {
  const program = runtime === "Node" ? "npm" : "deno";

  pageTest(`with only ${runtime}, the README's commands work in a fresh clone`, async (page) => {
    let cwd = join(createProject().folder, "my clone");
    await commitCopy(cwd);
    shortenSuite(cwd);
    const path = pathWith(programs);
    const pages = [];
    async function visit(url) {
      await page.goto(url);
      const selector = pages.length ? ">>> click-counter >>> button" : ">>> h1";
      await page.waitForSelector(selector);
      pages.push([await page.title(), await textAt(page, selector)]);
      await page.goto("about:blank");
    }

    let output = "";
    for (const line of commandsIn("README.md", program)) {
      if (line.startsWith("cd ")) cwd = resolve(cwd, line.slice("cd ".length));
      else output += await type(line, cwd, path, line.includes("Ctrl+C") && visit) ?? "";
    }

    assert.match(pages[0][0], / · Peel$/);
    assert.deepEqual(pages[1], ["my-app", "Tea: 0"]);
    assert.match(output, /^ok \S*define\.test\.ts: [1-9]\d* passed/m);
    assert.equal(/^ok \S*generate\.test\.ts: [1-9]\d* passed/m.test(output), runtime === "Node");
    assert.equal(/left out: .*tests\/tooling\/cli/.test(output), runtime === "Deno");
    assert.match(output, /a click is counted/);
    assert.ok(existsSync(join(cwd, "dist/index.html")));
    if (runtime === "Node") {
      // One lit-html, and the project's own: a link would lead to the clone's.
      const copies = await type("npm ls lit-html --parseable", cwd, path);
      assert.equal(copies.trim(), join(cwd, "node_modules/lit-html"));
    }
  }, { only: "Chromium" });

  Deno.test(`the tutorial and the command's page start as the README does with ${runtime}`, () => {
    const bare = (line) => line.replace(/\s*#.*/, "").replace(/\.\.\/[\w-]+/, "../my-app");
    const tested = commandsIn("README.md", program).map(bare);
    for (const page of ["docs/tutorial.md", "docs/command.md"]) {
      const commands = commandsIn(page, program).map(bare);
      assert.deepEqual(commands, tested.filter((line) => commands.includes(line)), page);
    }
  });
}
