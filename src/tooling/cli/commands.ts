// The commands and their flags. Each imports its code only when it runs, so that all start quickly.
import { type Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { isPort } from "../../server/http.ts";
import { CliError } from "../project/errors.ts";
import { openProject } from "../project/project.ts";
import type { BuildFlags } from "./build/build.ts";
import { DEFAULT_PORT, type ProxyRule, urlOf } from "./dev/http.ts";
import type { DevFlags } from "./dev/serve.ts";
import type { InitFlags } from "./starter/init.ts";

export function addCommands(program: Command): void {
  const template = new Option("--template <name>", "what to start; an app by default");
  const runtime = new Option(
    "--runtime <name>",
    "what runs it; by default, what runs this command",
  );
  program.command("init")
    .description("Start a project, with a component, a service and a test.")
    .argument("[dir]", "the project's folder (default: this one)")
    .addOption(template.choices(["app", "library"]))
    .addOption(runtime.choices(["deno", "node"]))
    .option("-y, --yes", "ask nothing, and take the defaults")
    .action(async (dir: string | undefined, flags: InitFlags) => {
      const { init } = await import("./starter/init.ts");
      await init(dir, flags);
    });

  program.command("generate")
    .description("Add a component, with its style sheet and its test.")
    .argument("<tag>", "the component's tag, such as user-card")
    .option("--dir <folder>", "where its files go (default: src, if there is one, or this folder)")
    .action(async (tag: string, flags: { dir?: string }) => {
      const { generate } = await import("./starter/generate.ts");
      generate(tag, flags);
    });

  program.command("dev")
    .description("Serve index.html and server.ts, and swap in what you edit.")
    .argument("[dir]", "the project's folder", ".")
    .option(
      "--port <number>",
      `the port, on loopback (default: the first free one from ${DEFAULT_PORT})`,
      readPort,
    )
    .option("--check", "also run mortise check after each edit, and show what it finds")
    .option("--server", "also render each page on the server")
    .option(
      "--proxy <path=url>",
      "pass a path on to another server, as in /api=http://127.0.0.1:3000 (repeatable)",
      addProxyRule,
    )
    .action(async (dir: string, flags: DevFlags) => {
      const { serve } = await import("./dev/serve.ts");
      await serve(openProject(dir), flags);
    });

  program.command("check")
    .description("Check the project's types, and with them its templates and index.html.")
    .argument("[dir]", "the project's folder", ".")
    .option("-w, --watch", "check again after each change")
    .action(async (dir: string, { watch }: { watch?: boolean }) => {
      const { checkOnce, checkOnChange } = await import("./check.ts");
      const project = openProject(dir);
      if (watch) checkOnChange(project);
      else if (!await checkOnce(project)) throw new CommanderError(1, "mortise.check", "");
    });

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
    .action(async (flags: BuildFlags, command: Command) => {
      if (!flags.prerender && (flags.site || command.getOptionValueSource("maxPages") === "cli")) {
        throw new CliError(`${flags.site ? "--site" : "--max-pages"} needs --prerender`);
      }
      const { build } = await import("./build/build.ts");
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

function readPort(text: string): number {
  if (isPort(text)) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}

/** Reads a value of `--proxy`, and gives the rules so far, with the longest prefix first. */
function addProxyRule(text: string, rules: ProxyRule[] = []): ProxyRule[] {
  const [, path, address] = /^(\/[^=?#*\s]*)=(.*)$/.exec(text) ?? [];
  if (!path) refuse("Give a path and a server, as in /api=http://127.0.0.1:3000.");
  if (!/^(http|ws)s?:\/\//i.test(address) || !URL.canParse(address)) {
    refuse("Give the server as an http: or https: address, as in http://127.0.0.1:3000.");
  }
  const target = new URL(address.replace(/^ws/i, "http"));
  if (target.username || target.password || target.search || target.hash) {
    refuse("The server's address can have a path, but no user, query or fragment.");
  }
  const prefix = urlOf(path).pathname.replace(/\/+$/, "");
  if (!prefix) refuse("That would leave the app no page; give a path such as /api.");
  if (rules.some((rule) => rule.prefix === prefix)) refuse(`${prefix} already has a server.`);
  return [...rules, { prefix, target }].sort((a, b) => b.prefix.length - a.prefix.length);
}

function refuse(message: string): never {
  throw new InvalidArgumentError(message);
}
