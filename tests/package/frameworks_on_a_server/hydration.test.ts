// Each framework renders under Node, `renderMarkup` from the packed package follows, and both hydrate.
// The frameworks' development builds are used, since only those warn.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { pinnedModules } from "../../../tools/build/pinned_tools.ts";
import { FRAMEWORKS, singleFileComponents } from "../../support/frameworks.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { projectWithTarball } from "../support/project.ts";

const modules = await pinnedModules(...FRAMEWORKS);
const project = await projectWithTarball("parse5@8");
cpSync(import.meta.dirname, project.folder, { recursive: true });
project.write("library.js", await project.bundle("library.ts", { packages: "external" }));
project.write(
  "serve.js",
  `import { renderMarkup } from "@mortise/core/server";
  import "./library.js";
  const { render } = await import(process.argv[2]);
  process.stdout.write(await renderMarkup(await render()));`,
);

function bundleFor(isServer, entry, options) {
  return project.bundle(entry, {
    nodePaths: [modules],
    plugins: [singleFileComponents(modules, { isServer, isDev: !isServer })],
    jsx: "automatic",
    conditions: isServer ? [] : ["development"],
    ...options,
  });
}

async function siteOf(name) {
  const server = `./${name}/server.cjs`;
  project.write(
    server,
    await bundleFor(true, `./${name}/server`, { platform: "node", format: "cjs" }),
  );
  project.write(`${name}/both.js`, 'import "../elements.js"; export * from "./client";');
  const define = {
    __VUE_OPTIONS_API__: "true",
    __VUE_PROD_DEVTOOLS__: "false",
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "true",
  };
  return {
    "/": `<!doctype html><div id="app">${await project.run("node", "serve.js", server)}</div>`,
    "/elements.js": await project.bundle("elements.js"),
    "/client.js": await bundleFor(false, `./${name}/client`, { define }),
    "/both.js": await bundleFor(
      false,
      `./${name}/both.js`,
      { define, footer: { js: "globalThis.started = start(app);" } },
    ),
  };
}

const START = "import('/client.js').then((client) => client.start(app))";
const ORDERS = {
  "Mortise first": ["import('/elements.js')", START],
  "the framework first": [START, "import('/elements.js')"],
  "both in one script": ["import('/both.js').then(() => started)"],
};

/** Runs in the page. It gives every element of the app, and what those in the card's view show. */
function look() {
  const within = (root) =>
    [...root.querySelectorAll(":not(style, script)")].flatMap((element) => [
      element,
      ...element.shadowRoot ? within(element.shadowRoot) : [],
    ]);
  const { shadowRoot, textContent } = document.querySelector("user-card");
  const written = globalThis.written ??= within(document.querySelector("#app"));
  return {
    kept: written.filter((element) => element.isConnected).length,
    view: [...shadowRoot.querySelectorAll("h2, button, li")].map((node) => node.textContent.trim()),
    badge: textContent.trim(),
    source: document.querySelector("user-badge").shadowRoot.querySelector("em").title,
    color: getComputedStyle(shadowRoot.querySelector("button")).color,
  };
}

for (const name of ["react", "vue", "svelte"]) {
  const site = await siteOf(name);
  for (const [order, scripts] of Object.entries(ORDERS)) {
    pageTest(`${name} hydrates what renderMarkup wrote: ${order}`, async (page, errors) => {
      page.on("console", (message) => {
        // lit-html's development build always says this, whatever the page.
        const isBanner = message.text().startsWith("Lit is in dev mode");
        if (message.type() === "warn" && !isBanner) errors.push(message.text());
      });
      const assertShows = async (view, badge) => {
        await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
        assert.deepEqual(await page.evaluate(look), {
          kept: 8,
          view,
          badge,
          source: "sent",
          color: "rgb(0, 128, 128)",
        });
      };
      const server = serveFiles(site);
      try {
        await page.goto(server.url);
        await assertShows(["none true 3", "Nobody"], "none");
        for (const script of scripts) await page.evaluate(`${script}.then(() => {})`);
        await assertShows(["none true 3", "Ada", "a", "b"], "none");
        await page.click("user-card >>> button");
        await page.waitForFunction(() =>
          document.querySelector("user-badge").textContent === "Ada"
        );
        await assertShows(["Ada true 3", "Ada", "a", "b"], "Ada");
      } finally {
        await server.close();
      }
    });
  }
}
