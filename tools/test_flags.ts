// Prints the flags that `deno task test` needs on this machine, or with --quick `test:quick`.
import { ROOT } from "./build/description.ts";
import { attempt } from "./build/run.ts";

/** These install the npm package or pinned tools, as a user of Node does. */
const NEED_NODE = [
  "tests/core/component/frameworks/",
  "tests/features/scoped/",
  "tests/package/",
  "tests/tooling/check/",
  "tests/tooling/cli/",
  "tests/tooling/hot/",
  "tests/tooling/library/",
  "tests/tooling/vite/",
];

const NEED_A_BROWSER = ["tests/browsers.test.ts", "tests/**/*.browser.test.ts"];

if (Deno.args.includes("--quick")) {
  console.log(`--ignore=${[...NEED_NODE, ...NEED_A_BROWSER]}`);
} else if (!await attempt("npm", ["--version"], ROOT).then((run) => run.success, () => false)) {
  console.error(`Node and npm are not on PATH, so these are left out: ${NEED_NODE.join(", ")}`);
  console.log(`--ignore=${NEED_NODE}`);
}
