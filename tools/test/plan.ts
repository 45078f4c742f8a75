// Which test files run when, and in which browsers.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../build/description.ts";

/** One `deno test` process. */
export interface Job {
  /** From the root, with forward slashes. */
  file: string;
  /** For `MORTISE_BROWSERS`. */
  browsers: string[];
  /** For `--filter`. */
  filter?: string;
}

/**
 * The starts of the paths that `test` leaves to `test:all`: the matrices of checkers, bundlers,
 * frameworks, runtimes and ways to install, and other files that take a long time for one corner.
 */
const LONG = [
  "tests/core/component/frameworks/",
  "tests/core/reactivity/saving_a_store",
  "tests/examples/shop/accessibility",
  "tests/examples/shop/pictures",
  "tests/features/decorators/compilers",
  "tests/examples/shop/slips",
  "tests/package/cdn",
  "tests/package/declarations",
  "tests/package/deno_link",
  "tests/package/frameworks_on_a_server/",
  "tests/package/git_url",
  "tests/package/jsr",
  "tests/package/jsx",
  "tests/package/readme",
  "tests/package/size",
  "tests/package/test_runners",
  "tests/package/types/",
  "tests/package/vitest_and_jest",
  "tests/package/vitest_in_a_browser",
  "tests/tooling/ahead/behaviour",
  "tests/tooling/ahead/never_larger",
  "tests/tooling/check/cases",
  "tests/tooling/check/command",
  "tests/tooling/check/examples",
  "tests/tooling/check/layouts",
  "tests/tooling/check/libraries",
  "tests/tooling/check/planted",
  "tests/tooling/cli/build_deno_package_json",
  "tests/tooling/cli/build_faults",
  "tests/tooling/cli/build_jsx",
  "tests/tooling/cli/build_killed",
  "tests/tooling/cli/build_lean",
  "tests/tooling/cli/build_minify",
  "tests/tooling/cli/build_prerender",
  "tests/tooling/cli/build_pwa",
  "tests/tooling/cli/build_route_chunks",
  "tests/tooling/cli/build_server_entry",
  "tests/tooling/cli/build_server_runtimes",
  "tests/tooling/cli/build_settings",
  "tests/tooling/cli/build_views",
  "tests/tooling/cli/dev_check",
  "tests/tooling/cli/dev_proxy",
  "tests/tooling/cli/dev_server",
  "tests/tooling/cli/init_origins",
  "tests/tooling/cli/init_projects",
  "tests/tooling/cli/loading_data",
  "tests/tooling/cli/page_guides",
  "tests/tooling/cli/signing_in",
  "tests/tooling/hot/",
  "tests/tooling/library/",
  "tests/tooling/vite/",
];

/** These install the npm package or pinned tools, as a user of Node does. */
export const NEED_NODE = [
  "tests/core/component/frameworks/",
  "tests/features/scoped/",
  "tests/package/",
  "tests/tooling/check/",
  "tests/tooling/cli/",
  "tests/tooling/hot/",
  "tests/tooling/library/",
  "tests/tooling/vite/",
];

export function isAmong(file: string, starts: string[]): boolean {
  return starts.some((start) => file.startsWith(start));
}

function testFiles(): string[] {
  return readdirSync(join(ROOT, "tests"), { recursive: true, encoding: "utf8" })
    .map((path) => `tests/${path.replaceAll("\\", "/")}`)
    .filter((path) => /\.test\.tsx?$/.test(path))
    .sort();
}

/** Whether a module's imports lead to the one that chooses among the browsers. */
function choosesBrowsers(path: string, seen = new Set<string>()): boolean {
  if (path === join(ROOT, "tests/support/engines.ts")) return true;
  if (seen.has(path) || !path.startsWith(join(ROOT, "tests"))) return false;
  seen.add(path);
  return [...readFileSync(path, "utf8").matchAll(/^(?:import .*|\}) from "(\.[^"]+\.ts)";$/gm)]
    .some(([, specifier]) => choosesBrowsers(join(dirname(path), specifier), seen));
}

/** What `deno task test` runs. */
export function usualJobs(): Job[] {
  return testFiles().filter((file) => !isAmong(file, LONG))
    .map((file) => ({ file, browsers: ["chromium"] }));
}

/** All else: the long files, and the other files' tests in those of `browsers` that they left out. */
export function remainingJobs(browsers: string[]): Job[] {
  const others = browsers.filter((name) => name !== "chromium");
  return testFiles().flatMap((file): Job[] => {
    if (isAmong(file, LONG)) return [{ file, browsers }];
    if (!others.length || !choosesBrowsers(join(ROOT, file))) return [];
    // A test that is run in a browser of choice starts with that browser's name.
    return [{ file, browsers: others, filter: "/^(Firefox|WebKit)[:,]/" }];
  });
}
