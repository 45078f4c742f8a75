import { join } from "node:path";
import { pinnedTool } from "../../tools/build/pinned_tools.ts";
import { ROOT, runDeno } from "./bundle.ts";
import { enginesFor } from "./engines.ts";
import { serveFiles } from "./serve.ts";

const PRELUDE = "globalThis.IS_BUNDLE = true;\n";

const LOADER = '<script type="module" src="/app.js"></script>';

// The manual's own snippet is what runs, so the two cannot drift apart.
const [, LOADER_WITH_POLYFILL] = Deno.readTextFileSync(`${ROOT}docs/browsers.md`)
  .match(/```html\r?\n(.*?)```/s);

// Plain WebDriver has no event for an uncaught error, so the page keeps them.
const PAGE = `<!doctype html><title>suite</title>
<script>
  const { promise: loaded, resolve: onSuiteLoaded } = Promise.withResolvers();
  const uncaught = [];
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => onSuiteLoaded(uncaught.push(event)));
  }
  async function collectResults() {
    await loaded;
    const results = await globalThis.runSuite?.() ?? [];
    // A rejection is only reported in a later task.
    await new Promise((resolve) => setTimeout(resolve));
    return results.concat(uncaught.filter((event) => !event.defaultPrevented).map((event) => ({
      name: "no uncaught error",
      failure: String(event.error ?? event.reason ?? event.message) || "an error with no message",
    })));
  }
</script>
<body>`;

/** Runs a bundled suite in a page of its own, and returns `{ name, failure? }` for each test. */
export async function runInBrowser(browser, code, files = {}) {
  const app = `${PRELUDE}${code};onSuiteLoaded()`;
  // As in an app, only code with a customised built-in gets the polyfill. The rest meets WebKit as it is.
  const loader = /\bextends: ?"/.test(code) ? LOADER_WITH_POLYFILL : LOADER;
  const page = await browser.newPage();
  const server = serveFiles({ "/": PAGE + loader, "/app.js": app, ...files });
  try {
    await page.goto(server.url);
    return await page.evaluate("collectResults()");
  } finally {
    await page.close();
    await server.close();
  }
}

/** Runs bundled suites, given as `[name, code, files?]`, in every browser side by side, and reports them. */
export async function runInBrowsers(label, suites) {
  const engines = enginesFor(label);
  const runs = await Promise.allSettled(engines.map((engine) => runInEngine(engine, suites)));
  for (const [index, { value, reason }] of runs.entries()) {
    const failure = [{ name: "the browser runs", failure: Deno.inspect(reason) }];
    for (const [suite, results] of value ?? [[label, failure]]) {
      report(`${engines[index].name}, ${suite}`, results);
    }
  }
}

async function runInEngine({ name, launch }, suites) {
  // Only WebKit is offered the polyfill: a suite fails if another browser asks for it.
  const files = name === "WebKit" ? { "/custom-elements.js": await polyfill() } : {};
  const browser = await launch();
  try {
    console.log(`${name}: ${await browser.version()}`);
    const runs = [];
    for (const [suite, code, own] of suites) {
      runs.push([suite, await runInBrowser(browser, code, { ...files, ...own })]);
    }
    return runs;
  } finally {
    await browser.close();
  }
}

async function polyfill() {
  return await Deno.readTextFile(join(await pinnedTool("@ungap/custom-elements"), "es.js"));
}

/** Runs a bundled suite on the headless DOM, in a process of its own. */
export async function runHeadless(code) {
  const file = await Deno.makeTempFile({ suffix: ".js" });
  try {
    await Deno.writeTextFile(
      file,
      `${PRELUDE}${code};console.log(JSON.stringify(await runSuite()))`,
    );
    const output = await runDeno(["run", "-A", "--v8-flags=--expose-gc", file]);
    return JSON.parse(output.trim().split("\n").at(-1));
  } finally {
    await Deno.remove(file);
  }
}

/** Shows the results of a suite that ran elsewhere as Deno tests, one each. */
export function report(label, results) {
  if (!results.length) results = [{ name: "has tests", failure: "the suite ran no test" }];
  for (const { name, failure } of results) {
    Deno.test(`${label}: ${name}`, () => {
      if (failure) throw new Error(failure);
    });
  }
}
