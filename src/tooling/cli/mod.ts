/**
 * The `mortise` command: `npx @mortise/core --help`, or `deno run -A jsr:@mortise/core/cli --help`.
 *
 * @module
 */

import { existsSync, realpathSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { Command, CommanderError } from "commander";
import { CliError, isSystemError, oneLine } from "../project/errors.ts";
import { ownPackage } from "../project/own_package.ts";
import { addCommands } from "./commands.ts";

/**
 * Runs the command in the current folder, and resolves to its exit code.
 *
 * @example
 * ```ts
 * import { run } from "@mortise/core/cli";
 *
 * await run(["build", "--help"]);
 * ```
 */
export async function run(args: readonly string[]): Promise<number> {
  // Commands inherit these settings, so they come first.
  const program = new Command("mortise")
    .description("Starts, serves, checks and builds Mortise projects.")
    .exitOverride()
    .configureOutput({ outputError: (text) => complain(text.replace(/^error: /, "")) });
  // Not commander's `version()`, which would have every command read it.
  program.option("-v, --version", "print the version of Mortise").on("option:version", () => {
    console.log(ownPackage().version);
    throw new CommanderError(0, "commander.version", "");
  });
  addCommands(program);
  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    // Anything else is a fault of ours, and its stack is wanted.
    if (!(error instanceof CliError) && !isSystemError(error)) throw error;
    complain(error.message);
    return 1;
  }
}

function complain(message: string): void {
  console.error(`mortise: ${oneLine(message)}`);
}

/** Node 20 has no `import.meta.main`, and npm starts a `bin` through a link. */
function isMain(): boolean {
  const script = process.argv[1] ?? "";
  return import.meta.main ??
    (existsSync(script) && pathToFileURL(realpathSync(script)).href === import.meta.url);
}

if (isMain()) run(process.argv.slice(2)).then((code) => process.exitCode = code);
