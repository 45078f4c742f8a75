// Tools that only tests need. They stay out of deno.json, or `deno task start` would install them.
import { join } from "node:path";
import { cachedFolder } from "./cache.ts";
import { run } from "./run.ts";

/** The exact version of each tool. */
export const PINNED = {
  "@arethetypeswrong/cli": "0.18.5",
  "@custom-elements-manifest/analyzer": "0.11.0",
  "@happy-dom/jest-environment": "21.0.4",
  "@awesome.me/webawesome": "3.16.0",
  "@material/web": "2.5.0",
  "@shoelace-style/shoelace": "2.20.1",
  "@sparticuz/chromium": "158.0.1",
  "@ungap/custom-elements": "1.3.0",
  "@vitest/browser-playwright": "4.1.12",
  "@webcomponents/scoped-custom-element-registry": "0.0.11",
  "chart.js": "4.6.4",
  "happy-dom": "21.0.4",
  jest: "30.5.2",
  "jest-environment-jsdom": "30.5.2",
  jsdom: "26.1.0",
  lit: "3.3.3",
  playwright: "1.66.1",
  publint: "0.3.25",
  react: "19.3.1",
  "react-dom": "19.3.1",
  sortablejs: "1.15.7",
  svelte: "5.61.1",
  "svelte-check": "4.8.1",
  typescript: "7.1.2",
  "typescript-5": "npm:typescript@5.9.3",
  "typescript-6": "npm:typescript@6.0.3",
  vue: "3.5.48",
  "vue-tsc": "3.4.4",
  vite: "8.4.4",
  vitest: "4.1.12",
  webpack: "5.114.1",
  workerd: "1.20261211.1",
};

type Tool = keyof typeof PINNED;

/** Installs tools from npm into .cache/ the first time, and returns the node_modules they share. */
export async function pinnedModules(...names: Tool[]): Promise<string> {
  const specs = names.map((name) => `${name}@${PINNED[name]}`);
  const folder = await cachedFolder(specs.join("+").replace(/[/:]/g, "+"), async (draft) => {
    await Deno.writeTextFile(join(draft, "package.json"), "{}\n");
    await run("npm", ["install", "--ignore-scripts", ...specs], draft);
  });
  return join(folder, "node_modules");
}

/** Installs one tool in the same way, and returns the folder of its package. */
export async function pinnedTool(name: Tool): Promise<string> {
  return join(await pinnedModules(name), name);
}
