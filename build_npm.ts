// Builds the npm package.
//
//   deno task build         writes npm/ with Deno's own tools
//   deno task build --dnt   writes npm/ with dnt
//   deno task manifest      brings the root package.json up to date
import { join } from "node:path";
import config from "./deno.json" with { type: "json" };
import { PEERS } from "./src/tooling/project/peers.ts";
import { buildPackage } from "./tools/build/build_package.ts";
import { type Description, ROOT } from "./tools/build/description.ts";
import { updateRootManifest } from "./tools/build/manifest.ts";

/** The package, for both builders and for the root package.json. */
export const MORTISE: Description = {
  name: config.name,
  version: config.version,
  license: config.license,
  description: "Turns plain TypeScript classes into standard custom elements, rendered by lit-html",
  keywords: ["web-components", "custom-elements", "lit-html", "signals", "dependency-injection"],
  exports: config.exports,
  bin: { mortise: config.exports["./cli"] },
  imports: {
    // Not in deno.json, or every task in the checkout would install them.
    ...Object.fromEntries(
      Object.entries(PEERS).map(([name, { range }]) => [name, `npm:${name}@${range}`]),
    ),
    ...config.imports,
  },
  dependencies: {
    core: ["@preact/signals-core", "devalue", "lit-html"],
    view: ["jsep"],
    tools: [
      "@babel/parser",
      "@clack/prompts",
      "@jridgewell/remapping",
      "aria-attributes",
      "chokidar",
      "commander",
      "dotenv",
      "get-tsconfig",
      "html-element-attributes",
      "html-event-attributes",
      "html-tag-names",
      "httpxy",
      "jsonc-parser",
      "magic-string",
      "mrmime",
      "resolve-pkg-maps",
      "srvx",
      "svg-tag-names",
      "terser",
    ],
  },
  // A render does not follow the signals of a second copy. As a peer, an app's own version of them is
  // either the same copy or an error from the installer.
  shared: ["@preact/signals-core"],
  optionalPeers: [
    {
      name: "linkedom",
      module: "./src/testing/dom/linkedom.ts",
      loader: "loadLinkedom",
      neededFor: "to run TestBed where there is no DOM",
    },
  ],
  importedPeers: Object.keys(PEERS),
  // src/core/injection/features.ts fills in Symbol.metadata, but only its own importers need that.
  sideEffects: ["./src/testing/mod.ts", "./src/testing/install.ts"],
  globalName: "Mortise",
};

if (import.meta.main) {
  const option = Deno.args.join(" ");
  if (option === "--manifest") {
    await updateRootManifest(MORTISE);
  } else if (option === "" || option === "--dnt") {
    await buildPackage(MORTISE, join(ROOT, "npm"), option ? "dnt" : "deno");
    console.log(`Built ${MORTISE.name} ${MORTISE.version} in npm/`);
  } else {
    console.error(`build_npm.ts: cannot read "${option}"; give --dnt, --manifest or nothing`);
    Deno.exit(2);
  }
}
