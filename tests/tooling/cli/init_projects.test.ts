// From nothing to a built project, outside the checkout, by the tasks that the starter has.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../../../tools/build/description.ts";
import { PINNED } from "../../../tools/build/pinned_tools.ts";
import { attempt, run } from "../../../tools/build/run.ts";
import { createProject } from "../../package/support/project.ts";
import { packed } from "../../package/support/tarball.ts";
import { eventually, styleAt, textAt, withServer } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { withBuiltServer } from "./build_server_support.ts";
import { visit } from "./build_support.ts";

const RUNTIMES = {
  async node(template) {
    const outer = createProject();
    const folder = join(outer.folder, "my shop");
    const npx = ["npm", "exec", "--yes", "--", `file:${(await packed()).tarball}`];
    await outer.run(...npx, "init", folder, `--template=${template}`);
    await run("npm", ["install", "--prefer-offline"], folder);
    return {
      folder,
      task: ["npm", "run"],
      flagsAfter: ["--"],
      dev: ["node", "node_modules/.bin/mortise"],
      check: () => run("npm", ["run", "check"], folder),
    };
  },
  async deno(template) {
    const outer = createProject();
    const folder = join(outer.folder, "my shop");
    await outer.run(
      "deno",
      "run",
      "-A",
      join(ROOT, "src/tooling/cli/mod.ts"),
      "init",
      folder,
      `--template=${template}`,
    );
    await run("deno", ["fmt", "--check"], folder);
    return {
      folder,
      task: ["deno", "task"],
      flagsAfter: [],
      dev: ["deno", "run", "-A", "@mortise/core/cli"],
      check: () => run("deno", ["task", "check"], folder),
    };
  },
};

async function scaffold(runtime, template) {
  const project = await RUNTIMES[runtime](template);
  const [program, verb] = project.task;
  const path = (name) => join(project.folder, name);
  const words = (name, flags = []) => [verb, name, ...project.flagsAfter, ...flags];
  return {
    ...project,
    read: (name) => Deno.readTextFileSync(path(name)),
    write: (name, text) => Deno.writeTextFileSync(path(name), text),
    run: (name, ...flags) => run(program, words(name, flags), project.folder),
    attempt: (name) => attempt(program, words(name), project.folder),
  };
}

const BUTTON = "click-counter >>> button";

async function countToThree(page) {
  await eventually(() => textAt(page, `>>> ${BUTTON}`), "Tea: 0");
  for (let clicks = 0; clicks < 3; clicks++) await page.click(`>>> ${BUTTON}`);
  await eventually(() => textAt(page, `>>> ${BUTTON}`), "Tea: 3");
  assert.equal(await styleAt(page, `>>> ${BUTTON}`, "backgroundColor"), "rgb(180, 73, 26)");
}

async function useApp(page) {
  await countToThree(page);
  await page.click("nav a");
  await eventually(() => textAt(page, "about-page >>> p + p"), /the total: 3\./);
  await page.goBack();
  await eventually(() => textAt(page, `>>> ${BUTTON}`), "Tea: 3");
  assert.equal(await textAt(page, "home-page >>> output"), "3 in all");
}

async function assertStarts({ folder }) {
  // In a group of its own, since npm's shell does not pass a signal on to the server.
  const env = { ...process.env, HOST: "127.0.0.1", PORT: "0" };
  const child = spawn("npm", ["start"], { cwd: folder, env, detached: true });
  const closed = once(child, "close");
  const listening = Promise.withResolvers();
  let output = "";
  child.stderr.on("data", (text) => output += text);
  child.stdout.on("data", (text) => {
    const url = /Listening on (\S+)\n/.exec(output += text)?.[1];
    if (url) listening.resolve(url);
  });
  const url = await Promise.race([listening.promise, closed.then(() => undefined)]);
  assert.ok(url, output);
  try {
    assert.match(await (await fetch(url)).text(), /It fits together/);
  } finally {
    process.kill(-child.pid, "SIGTERM");
    await closed;
  }
}

/** Holds back each request of the menu page, and answers it in a way that a network may. */
async function failOnMenu(page, url) {
  const says = (text) => eventually(() => textAt(page, "menu-page >>> output"), text);
  let held;
  const hold = (request) =>
    /menu\.json|\/api\//.test(request.url()) ? held = request : request.continue();
  async function next() {
    await eventually(() => !!held, true);
    const request = held;
    held = undefined;
    return request;
  }
  await page.setRequestInterception(true);
  page.on("request", hold);
  await page.goto(`${url}menu`);
  await (await next()).respond({ status: 503, body: "[]" });
  await eventually(() => textAt(page, "error-page >>> h1"), "The menu did not load");
  assert.equal(await page.title(), "The menu did not load");
  await page.reload();
  await (await next()).continue();
  const order = await page.waitForSelector("menu-page >>> button");
  await page.click("menu-page >>> label");
  await order.click();
  await says("Ordering…");
  await (await next()).abort();
  await says(/cannot be reached/);
  await order.click();
  await (await next()).respond({ status: 500 });
  await says(/answered 500/);
  await order.click();
  await (await next()).continue();
  await says("Green tea is on its way.");
  page.off("request", hold);
  await page.setRequestInterception(false);
}

for (const runtime of Object.keys(RUNTIMES)) {
  pageTest(
    `${runtime}: a new app passes its tests, builds, prerenders, serves, runs and swaps`,
    async (page, errors) => {
      const app = await scaffold(runtime, "app");
      await app.run("generate", "user-card");
      await app.check();
      assert.match(await app.run("test"), /\bpass 2\b|\b2 passed/);

      for (const flags of [[], ["--prerender"]]) {
        await app.run("build", ...flags);
        await visit(app, async ({ page, go }) => {
          await go("/");
          await useApp(page);
          await page.click("nav a + a");
          await eventually(() => textAt(page, "menu-page >>> b"), "Green tea");
          await page.click("menu-page >>> label");
          await page.click("menu-page >>> button");
          await eventually(() => textAt(page, "menu-page >>> output"), /Orders need server\.ts/);
        });
      }
      assert.match(app.read("dist/index.html"), /shadowrootmode[^]*It fits together/);
      assert.match(app.read("dist/menu/index.html"), /Seed cake/);

      // A build of plain files has left no server in dist/. Deno's `start` has a fixed port.
      await (runtime === "node" ? assertStarts(app) : app.run("build:server"));
      await withBuiltServer(app, runtime, async ({ origin, text }) => {
        assert.match(await text("/menu"), /<title[^>]*>Menu<[^]*content="Green tea, Seed cake/);
        assert.equal((await fetch(`${origin}/nowhere`)).status, 404);
        await page.goto(origin);
        await page.waitForNetworkIdle();
        await useApp(page);
        await page.click("nav a + a");
        await eventually(() => textAt(page, "menu-page >>> b"), "Green tea");
        await page.click("menu-page >>> label");
        await page.click("menu-page >>> button");
        await eventually(() => textAt(page, "menu-page >>> output"), "Green tea is on its way.");
        await page.goto("about:blank");
      });

      await withServer([...app.dev, "dev", "--port=0"], app.folder, async ({ url }) => {
        await page.goto(`${url}nowhere`);
        await eventually(() => textAt(page, "error-page >>> h1"), "Not found");
        await failOnMenu(page, url);
        assert.deepEqual(errors.splice(0).filter((error) => !/Failed to load/.test(error)), []);
        await page.goto(url);
        await countToThree(page);
        app.write(
          "src/click_counter.ts",
          app.read("src/click_counter.ts").replace("}: $", "} = $"),
        );
        await eventually(() => textAt(page, `>>> ${BUTTON}`), "Tea = 3");
        await page.goto("about:blank");
      });
      assert.ok(!(await app.attempt("test")).success, "the test misses the changed text");
    },
    { only: "Chromium" },
  );

  Deno.test({
    name: `${runtime}: a new library passes its test, builds, and runs in a plain page`,
    sanitizeOps: false,
    sanitizeResources: false,
  }, async () => {
    const library = await scaffold(runtime, "library");
    assert.match(await library.run("test"), /\bpass 1\b|\b1 passed/);
    await library.run("build");
    library.write(
      "dist/index.html",
      '<script type="module" src="/loader.js"></script><click-counter label="Tea"></click-counter>',
    );
    await visit(library, async ({ page, go }) => {
      await go("/");
      await countToThree(page);
    });
  });
}

/** Writes the whole files that a page of the manual shows, and gives their count. */
function writeFilesOf(page, project) {
  const text = Deno.readTextFileSync(join(ROOT, `docs/${page}.md`));
  const files = [
    ...text.matchAll(/^```\w.*\n(?:\/\/|<!--) (src\/\S+|index\.html)(?: -->)?\n([^]*?)^```/gm),
  ];
  for (const [, name, code] of files) project.write(name, code);
  return files.length;
}

pageTest("the tutorial's files pass their test, and give the page that it describes", async () => {
  const app = await scaffold("node", "app");
  assert.equal(writeFilesOf("tutorial", app), 5);
  app.write(
    "index.html",
    app.read("index.html").replace("<nav>", '<nav><a href="/shelf">Shelf</a>'),
  );
  await app.check();
  assert.match(await app.run("test"), /\bpass 2\b/);
  await app.run("build", "--prerender");
  assert.match(app.read("dist/shelf/index.html"), /To read/);
  await visit(app, async ({ page, go }) => {
    await go("/");
    await page.click("nav a");
    await (await page.waitForSelector("shelf-page >>> input")).type("Emma\n");
    await (await page.waitForSelector(">>> book-row >>> button")).click();
    await page.waitForSelector(">>> book-row[is-read]");
  });
}, { only: "Chromium" });

pageTest(
  "the files of the guide for Lit's users pass their tests, and build a control",
  async () => {
    const library = await scaffold("node", "library");
    await run("sh", ["-c", "rm src/click_counter* src/tally.ts"], library.folder);
    await run("npm", ["install", "--prefer-offline", "-D", `lit@${PINNED.lit}`], library.folder);
    assert.equal(writeFilesOf("moving-from-lit", library), 6);
    await library.check();
    assert.match(await library.run("test"), /\bpass 3\b/);
    await library.run("build");
    library.write(
      "dist/index.html",
      '<script type="module" src="/loader.js"></script><brew-amount max="4">Cups</brew-amount>',
    );
    await visit(library, async ({ page, go }) => {
      await go("/");
      await page.waitForSelector("brew-amount >>> input");
      await page.$eval("brew-amount", (amount) => {
        amount.addEventListener("brew-change", () => amount.dataset.told = amount.value);
        amount.focus();
      });
      await page.keyboard.type("9\n");
      await page.waitForSelector('brew-amount[data-told="4"]');
    });
  },
  { only: "Chromium" },
);
