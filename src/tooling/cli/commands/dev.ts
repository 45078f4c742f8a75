import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_PORT } from "../dev/listen.ts";
import { type ProxyRule, urlOf } from "../dev/proxy_rules.ts";
import type { Flags } from "../dev/serve.ts";
import { openProject } from "../../project/project.ts";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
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

export function addDev(program: Command): void {
  program.command("dev")
    .description("Serve index.html and server.ts, and swap in what you edit.")
    .argument("[dir]", "the project's folder", ".")
    .option(
      "--port <number>",
      `the port, on loopback (default: the first free one from ${DEFAULT_PORT})`,
      parsePort,
    )
    .option("--check", "also run mortise check after each edit, and show what it finds")
    .option("--server", "also render each page on the server")
    .option(
      "--proxy <path=url>",
      "pass a path on to another server, as in /api=http://127.0.0.1:3000 (repeatable)",
      addProxyRule,
    )
    .action(async (dir: string, flags: Flags) => {
      const { serve } = await import("../dev/serve.ts");
      await serve(openProject(dir), flags);
    });
}
