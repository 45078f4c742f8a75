import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { CliError } from "../errors.ts";
import { componentFiles } from "../starter/component.ts";
import { writeNew } from "../starter/files.ts";

async function generate(tag: string, options: { dir?: string }): Promise<void> {
  // Loaded here, so that the other commands start without the core.
  const { assertTag } = await import("../../component/define.ts");
  try {
    assertTag(tag);
  } catch (cause) {
    throw new CliError((cause as Error).message, { cause });
  }
  const dir = options.dir ?? (existsSync("src") ? "src" : ".");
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
