import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Command } from "commander";
import { CliError } from "../../project/errors.ts";
import { componentFiles } from "../starter/component.ts";
import { writeNew } from "../starter/files.ts";
import { SOURCES } from "../../project/layout.ts";

/** People also give the name of the class or of the file, or a path. */
function suggestion(given: string): string {
  const words = basename(given).replace(/\.[jt]sx?$/, "").replace(/([a-z\d])([A-Z])/g, "$1-$2");
  const tag = words.toLowerCase().replace(/[\s_-]+/g, "-").replace(/[<>]/g, "");
  if (tag === given || !/^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(tag)) return "";
  return `; try ${tag}${dirname(given) === "." ? "" : ", with the folder after --dir"}`;
}

async function generate(tag: string, options: { dir?: string }): Promise<void> {
  // Loaded here, so that the other commands start without the core.
  const { assertTag } = await import("../../../core/component/define.ts");
  try {
    assertTag(tag);
  } catch (cause) {
    throw new CliError((cause as Error).message + suggestion(tag), { cause });
  }
  const dir = options.dir ?? (existsSync(SOURCES) ? SOURCES : ".");
  const files = componentFiles(tag);
  writeNew(dir, files, "choose another tag, or another folder with --dir");
  const paths = Object.keys(files).map((name) => join(dir, name));
  console.log(`Created ${paths.join(", ")}\nImport ${paths[0]} where you use <${tag}>.`);
}

export function addGenerate(program: Command): void {
  program.command("generate")
    .description("Add a component, with its style sheet and its test.")
    .argument("<tag>", "the component's tag, such as user-card")
    .option("--dir <folder>", "where its files go (default: src, if there is one, or this folder)")
    .action(generate);
}
