// The harness of the behaviour suites. Under `deno test` a test registers with Deno. In a bundle
// it is collected, and whoever loaded the bundle calls `runSuite()`.
import { TestBed } from "@mortise/core/testing";
import { settled } from "@mortise/core";

export { assert } from "chai";

export const inBrowser = !("Deno" in globalThis) && !("process" in globalThis);

const collected = [];
let reported = [];

/** Takes the errors that reached `reportError`. A test fails if it leaves any untaken. */
export function takeErrors() {
  return reported.splice(0);
}

async function isolated(body) {
  const { reportError } = globalThis;
  reported = [];
  globalThis.reportError = (error) => reported.push(error);
  try {
    await body();
  } finally {
    document.body.replaceChildren();
    await settled();
    TestBed.reset();
    globalThis.reportError = reportError;
  }
  if (reported.length) throw reported[0];
}

/** A test that runs headless and in every browser. */
export function test(name, body) {
  if (globalThis.IS_BUNDLE) collected.push({ name, body });
  else Deno.test(name, () => isolated(body));
}

/** A test of what only a real browser has, such as layout and the cascade. */
export function browserTest(name, body) {
  if (inBrowser) test(name, body);
}

function describe(error) {
  const sides = error?.showDiff
    ? [error.actual, error.expected].map((side) => `\n${JSON.stringify(side)}`)
    : [];
  const cause = error?.cause ? `\nCaused by ${describe(error.cause)}` : "";
  return `${error}${sides.join("")}\n${error?.stack ?? ""}${cause}`;
}

globalThis.runSuite = async () => {
  const results = [];
  for (const { name, body } of collected) {
    let timer;
    const timeout = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error("timed out after 30 s")), 30_000);
    });
    try {
      await Promise.race([isolated(body), timeout]);
      results.push({ name });
    } catch (error) {
      results.push({ name, failure: describe(error) });
    }
    clearTimeout(timer);
  }
  return results;
};
