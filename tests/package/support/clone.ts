import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { run } from "../../../tools/build/run.ts";

/** Commits the working tree to a new repository, so that uncommitted work is tested too. */
export async function commitCopy(repository) {
  const listing = await run("git", ["ls-files", "-z", "-co", "--exclude-standard"], ROOT);
  for (const path of listing.split("\0")) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "--message", "Copy"]]) {
    await run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], repository);
  }
}
