import { type Command, InvalidArgumentError, Option } from "commander";
import type { Flags } from "../build/build.ts";
import { CliError } from "../../project/errors.ts";

export function addBuild(program: Command): void {
  program.command("build")
    .description("Build index.html, or a library of components, into dist/.")
    .option("--server", "write dist/server.js, which renders each request, and dist/public/")
    .option("--prerender", "follow the links from / and write a page for each route")
    .option("--site <url>", "with --prerender: the site's address, for sitemap.xml", readSite)
    .option("--max-pages <count>", "with --prerender: where to stop", readCount, 1000)
    .option("--pwa", "add a web manifest and a service worker")
    .option("--sourcemap", "write source maps")
    .addOption(
      new Option("--library", "build the components under src/ for other pages to use")
        .conflicts(["prerender", "pwa", "server", "sourcemap"]),
    )
    .action(async (flags: Flags, command: Command) => {
      if (!flags.prerender && (flags.site || command.getOptionValueSource("maxPages") === "cli")) {
        throw new CliError(`${flags.site ? "--site" : "--max-pages"} needs --prerender`);
      }
      const { build } = await import("../build/build.ts");
      await build(flags);
    });
}

function readSite(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError("Write a full address, such as https://example.com");
}

function readCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Write a whole number above 0");
}
