// Tools that only tests need. They stay out of deno.json, or `deno task start` would install them.
import { join } from "node:path";
import { cachedFolder } from "./cache.ts";
import { run } from "./run.ts";

/** The exact version of each tool. */
export const PINNED = {
  "@arethetypeswrong/cli": "0.18.5",
  "@sparticuz/chromium": "158.0.1",
  publint: "0.3.25",
  typescript: "7.1.2",
  vite: "8.4.4",
  webpack: "5.114.1",
};

/** Installs a tool from npm into .cache/ the first time, and returns the folder of its package. */
export async function pinnedTool(name: keyof typeof PINNED): Promise<string> {
  const spec = `${name}@${PINNED[name]}`;
  const folder = await cachedFolder(spec.replace("/", "+"), async (draft) => {
    await Deno.writeTextFile(join(draft, "package.json"), "{}\n");
    await run("npm", ["install", "--ignore-scripts", spec], draft);
  });
  return join(folder, "node_modules", name);
}
