import { runInBrowsers } from "../../../support/suite_runner.ts";
import { compiledSuites } from "./suites.ts";

await runInBrowsers("compiled JSX", await compiledSuites());
