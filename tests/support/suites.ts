import { readdirSync } from "node:fs";
import { ROOT } from "./bundle.ts";

/** The behaviour suites, as `[name, path]`. A name is the path below tests/behaviour/, bare. */
export function behaviourSuites() {
  return readdirSync(`${ROOT}tests/behaviour`, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".test.ts"))
    .sort()
    .map((path) => [path.replace(".test.ts", ""), `tests/behaviour/${path}`]);
}
