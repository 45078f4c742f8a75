import { report, runHeadless } from "../../../support/suite_runner.ts";
import { compiledSuites } from "./suites.ts";

for (const [name, code] of await compiledSuites()) report(name, await runHeadless(code));
