// Runs the suites that have views in them again on the headless DOM, with those views compiled.
import { stopBundler } from "../support/bundle.ts";
import { report, runHeadless } from "../support/suite_runner.ts";
import { bundleWithCompiledViews } from "../support/suites.ts";

const code = await bundleWithCompiledViews().finally(stopBundler);
report("with compiled views", await runHeadless(code));
