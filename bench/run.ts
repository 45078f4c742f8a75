// `deno task bench`. docs/performance.md describes the method.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { stop as stopBundler } from "esbuild";
import { launchChromium } from "../tests/support/browser.ts";
import { checking } from "./checking.ts";
import { compare, LIBRARIES } from "./compare.ts";
import { formScaling } from "./form_scaling.ts";
import { WORKLOADS } from "./page/workloads.ts";
import { parsing } from "./parsing.ts";
import { profile } from "./profile.ts";
import { formHeap, requests } from "./requests.ts";
import { scaling } from "./scaling.ts";
import { server } from "./server.ts";

const PARTS = {
  compare,
  scaling,
  "form-scaling": formScaling,
  parsing,
  server,
  requests,
  "form-heap": formHeap,
  checking,
  profile,
};
/** These run only by name. `scaling` includes the first. */
const EXTRAS = ["form-scaling", "profile"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    libraries: { type: "string", default: Object.keys(LIBRARIES).join() },
    workloads: { type: "string", default: Object.keys(WORKLOADS).join() },
    rounds: { type: "string", default: "21" },
    requests: { type: "string", default: "20000" },
  },
});

function choose(names: string[], known: object): string[] {
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return names;
  console.error(`There is no "${unknown}"; choose from: ${Object.keys(known).join(", ")}`);
  Deno.exit(2);
}

const parts = choose(
  positionals.length ? positionals : Object.keys(PARTS).filter((part) => !EXTRAS.includes(part)),
  PARTS,
);
const choice = {
  libraries: choose(values.libraries.split(","), LIBRARIES),
  workloads: choose(values.workloads.split(","), WORKLOADS),
  rounds: Number(values.rounds),
  requests: Number(values.requests),
};

const browser = await launchChromium();
try {
  console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  for (const part of parts) {
    await PARTS[part as keyof typeof PARTS](browser, choice);
  }
} finally {
  await browser.close();
  await stopBundler();
}
