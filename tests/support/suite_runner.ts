import { runDeno } from "./bundle.ts";
import { serveFiles } from "./serve.ts";

const PRELUDE = "globalThis.IS_BUNDLE = true;\n";
const PAGE =
  '<!doctype html><title>suite</title><body><script type="module" src="/suite.js"></script>';

/** Runs a bundled suite in a page of its own, and returns `{ name, failure? }` for each test. */
export async function runInBrowser(browser, code) {
  const server = serveFiles({ "/": PAGE, "/suite.js": PRELUDE + code });
  const page = await browser.newPage();
  const uncaught = [];
  page.on(
    "pageerror",
    (error) => uncaught.push({ name: "no uncaught error", failure: `${error}` }),
  );
  try {
    await page.goto(server.url);
    return [...await page.evaluate("globalThis.runSuite?.() ?? []"), ...uncaught];
  } finally {
    await page.close();
    await server.close();
  }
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
