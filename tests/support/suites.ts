import { readdirSync } from "node:fs";
import { bundle, ROOT } from "./bundle.ts";

/** The behaviour suites, as `[name, path]`. A name is the path below tests/behaviour/, bare. */
export function behaviourSuites() {
  return readdirSync(`${ROOT}tests/behaviour`, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".test.ts"))
    .sort()
    .map((path) => [path.replace(".test.ts", ""), `tests/behaviour/${path}`]);
}

const WITH_VIEWS = /^view\/|\/(scenarios|control_state|pipes_arguments|hydration)$/;

/** The suites that have views in them, as one bundle in which `view` compiles as a build does. */
export function bundleWithCompiledViews() {
  const contents = behaviourSuites().filter(([name]) => WITH_VIEWS.test(name))
    .map(([, path]) => `import "./${path}";`).join("\n");
  return bundle("", {
    entryPoints: undefined,
    stdin: { contents, resolveDir: ROOT },
    alias: { "@mortise/core/view": "./tests/support/compiled_view.ts" },
  });
}
