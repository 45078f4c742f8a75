import { basename, resolve } from "node:path";
import process from "node:process";
import { type Command, Option } from "commander";
import { IS_DENO } from "../../project/project.ts";
import { writeNew } from "../starter/files.ts";
import { type Answers, ask } from "../starter/questions.ts";

type Flags = Partial<Omit<Answers, "dir">> & { yes?: boolean };

/** The folder's name, as npm accepts it for a package. */
function packageName(dir: string): string {
  const letters = basename(resolve(dir)).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return letters.match(/[a-z\d]+/g)?.join("-") ?? "my-app";
}

function quoted(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  return /["$`!]/.test(path) ? `'${path.replaceAll("'", "'\\''")}'` : `"${path}"`;
}

async function init(folder: string | undefined, { yes, ...flags }: Flags): Promise<void> {
  const defaults: Answers = { dir: ".", template: "app", runtime: IS_DENO ? "deno" : "node" };
  const given = folder ? { ...flags, dir: folder } : flags;
  const mayAsk = !yes && process.stdin.isTTY && process.stdout.isTTY;
  const { dir, ...answers } = mayAsk ? await ask(given, defaults) : { ...defaults, ...given };
  const choices = { ...answers, name: packageName(dir) };
  // Loaded here, so that the other commands start without it.
  const { starter } = await import("../starter/starter.ts");
  const { files, steps } = starter(choices, dir);
  writeNew(dir, files, "choose another folder");

  if (resolve(dir) !== resolve()) steps.unshift(`cd ${quoted(dir)}`);
  console.log(`Created the ${choices.template} in ${resolve(dir)}. Next:\n`);
  for (const step of steps) console.log(`  ${step}`);
}

export function addInit(program: Command): void {
  program.command("init")
    .description("Start a project, with a component, a service and a test.")
    .argument("[dir]", "the project's folder (default: this one)")
    .addOption(
      new Option("--template <name>", "what to start; an app by default").choices([
        "app",
        "library",
      ]),
    )
    .addOption(
      new Option("--runtime <name>", "what runs it; by default, what runs this command").choices([
        "deno",
        "node",
      ]),
    )
    .option("-y, --yes", "ask nothing, and take the defaults")
    .action(init);
}
