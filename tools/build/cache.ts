import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./description.ts";

/** The folder `.cache/<name>`, which `fill` writes the first time. It is never seen half made. */
export async function cachedFolder(
  name: string,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const dir = join(ROOT, ".cache");
  const folder = join(dir, name);
  if (existsSync(folder)) return folder;
  await Deno.mkdir(dir, { recursive: true });
  const draft = await Deno.makeTempDir({ dir, prefix: "draft-" });
  try {
    await fill(draft);
    await Deno.rename(draft, folder);
  } catch (error) {
    await Deno.remove(draft, { recursive: true });
    // Another run may have finished the same folder first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
