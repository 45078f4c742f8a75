import { homedir } from "node:os";
import { basename, resolve } from "node:path";
import { CliError } from "../../project/errors.ts";
import { IS_DENO } from "../../project/project.ts";
import { appFiles } from "./app.ts";
import { COUNTER_FILES } from "./counter.ts";
import { denoDependency, type Dependency, nodeDependency } from "./dependency.ts";
import { text, writeNew } from "./files.ts";
import { libraryFiles } from "./library.ts";
import { findOrigin } from "./origin.ts";
import { type Choices, COMMON_FILES, denoFiles, needsInstall, nodeFiles } from "./runtimes.ts";
import process from "node:process";

/** The flags of `mortise init`. */
export type InitFlags = Partial<Omit<Answers, "dir">> & { yes?: boolean };

/** The folder's name, as npm accepts it for a package. */
function packageName(dir: string): string {
  const letters = basename(resolve(dir)).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return letters.match(/[a-z\d]+/g)?.join("-") ?? "my-app";
}

function quoted(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  return /["$`!]/.test(path) ? `'${path.replaceAll("'", "'\\''")}'` : `"${path}"`;
}

export async function init(
  folder: string | undefined,
  { yes, ...flags }: InitFlags,
): Promise<void> {
  const defaults: Answers = { dir: ".", template: "app", runtime: IS_DENO ? "deno" : "node" };
  const given = folder ? { ...flags, dir: folder } : flags;
  const mayAsk = !yes && process.stdin.isTTY && process.stdout.isTTY;
  const { dir, ...answers } = mayAsk ? await ask(given, defaults) : { ...defaults, ...given };
  const choices = { ...answers, name: packageName(dir) };
  const isDeno = choices.runtime === "deno";
  const dependency = (isDeno ? denoDependency : nodeDependency)(findOrigin(), dir);
  const steps = firstSteps(choices, dependency);
  writeNew(dir, {
    "README.md": readme(choices, steps),
    ...(isDeno ? denoFiles : nodeFiles)(choices, dependency),
    ...COMMON_FILES,
    ...dependency.files,
    ...(choices.template === "app" ? appFiles : libraryFiles)(choices.name),
    ...COUNTER_FILES,
  }, "choose another folder");

  if (resolve(dir) !== resolve()) steps.unshift(`cd ${quoted(dir)}`);
  console.log(`Created the ${choices.template} in ${resolve(dir)}. Next:\n`);
  for (const step of steps) console.log(`  ${step}`);
}

/** The commands that take a new project to a running page. */
function firstSteps({ runtime }: Choices, dependency: Dependency): string[] {
  if (runtime === "node") return ["npm install", "npm run dev"];
  return [...needsInstall(dependency) ? ["deno install"] : [], "deno task dev"];
}

function readme(choices: Choices, steps: string[]): string {
  const run = choices.runtime === "deno" ? "deno task" : "npm run";
  const server = [
    `- \`${run} dev:server\` is \`dev\` with each page rendered on the server.`,
    `- \`${run} build:server\` writes a server to \`dist/\`. \`${run} start\` does so, and runs it.`,
  ];
  return text`
    # ${choices.name}

    \`\`\`sh
    ${steps.join("\n")}
    \`\`\`

    - \`${run} generate user-card\` adds a component, with its style sheet and its test.
    - \`${run} test\` runs the tests.
    - \`${run} check\` checks the types and the templates.
    - \`${run} build\` writes the ${choices.template} to \`dist/\`.
    ${choices.template === "app" ? server.join("\n") : "- `npm publish` builds and publishes it."}
  `;
}

/** The folder, and what goes in it. */
type Answers = Omit<Choices, "name"> & { dir: string };

/** No shell stands between the user and a question, to take off quotes and spell out `~`. */
export function typedFolder(typed: string): string {
  const path = typed.trim().replace(/^(["'])(.*)\1$/, "$2");
  return path.replace(/^~(?=$|[\\/])/, () => homedir()) || ".";
}

/** Asks in the terminal for what was not given. */
async function ask(given: Partial<Answers>, defaults: Answers): Promise<Answers> {
  const { isCancel, select, text: input } = await import("@clack/prompts");
  async function answer<T>(question: Promise<T>): Promise<Exclude<T, symbol>> {
    const value = await question;
    if (isCancel(value)) throw new CliError("Cancelled; nothing was written");
    return value as Exclude<T, symbol>;
  }
  return {
    dir: given.dir ?? typedFolder(
      await answer(input({
        message: "Which folder? A dot means this one.",
        placeholder: defaults.dir,
        defaultValue: defaults.dir,
      })),
    ),
    template: given.template ?? await answer(select<Answers["template"]>({
      message: "What are you making?",
      initialValue: defaults.template,
      options: [
        { value: "app", label: "An app", hint: "pages and routes" },
        { value: "library", label: "A library", hint: "components for other pages" },
      ],
    })),
    runtime: given.runtime ?? await answer(select<Answers["runtime"]>({
      message: "What runs its tools?",
      initialValue: defaults.runtime,
      options: [{ value: "deno", label: "Deno" }, { value: "node", label: "Node" }],
    })),
  };
}
