import { homedir } from "node:os";
import { CliError } from "../../project/errors.ts";
import type { Choices } from "./runtimes.ts";

/** The folder, and what goes in it. */
export type Answers = Omit<Choices, "name"> & { dir: string };

/** No shell stands between the user and a question, to take off quotes and spell out `~`. */
export function typedFolder(typed: string): string {
  const path = typed.trim().replace(/^(["'])(.*)\1$/, "$2");
  return path.replace(/^~(?=$|[\\/])/, () => homedir()) || ".";
}

/** Asks in the terminal for what was not given. */
export async function ask(given: Partial<Answers>, defaults: Answers): Promise<Answers> {
  const { isCancel, select, text } = await import("@clack/prompts");
  async function answer<T>(question: Promise<T>): Promise<Exclude<T, symbol>> {
    const value = await question;
    if (isCancel(value)) throw new CliError("Cancelled; nothing was written");
    return value as Exclude<T, symbol>;
  }
  return {
    dir: given.dir ?? typedFolder(
      await answer(text({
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
