import { extname, resolve } from "node:path";
import type { Metafile } from "esbuild";
import { isFile, readUtf8 } from "../../project/project.ts";
import { ASSET_EXTENSIONS, isInstalled, PAGE, SCRIPT } from "../../project/layout.ts";
import type { Entry } from "../../project/page.ts";

/** A text file of the project, or an inline script of its page, that has gone into a bundle. */
export interface OwnInput {
  /** Its path from the project's root. */
  file: string;
  /** If it is bundled as code, a path that tells its language. */
  script: string | undefined;
  imports: Metafile["inputs"][string]["imports"];
  /** Throws a `CliError` if the file is not UTF-8. */
  read(): string;
}

/** The metafile adds to a path the query and the attributes that it was imported with. */
export function fileOfInput(input: string): string {
  return input.replace(/ with \{.*\}$/, "").replace(/\?.*/, "");
}

/** The files in the project, and those outside it that they lead to by relative imports. */
export function ownInputs(
  root: string,
  metafile: Metafile | undefined,
  entries: readonly Entry[] = [],
): OwnInput[] {
  const inputs = metafile?.inputs ?? {};
  const linked = entries.map(({ input }) => input);
  const own = new Set(
    Object.keys(inputs).filter((input) =>
      !isInstalled(input) && (!input.startsWith("../") || linked.includes(input))
    ),
  );
  for (const input of own) {
    for (const { path, original } of inputs[input].imports) {
      if (original?.startsWith(".") && inputs[path] && !isInstalled(path)) own.add(path);
    }
  }
  return [...own].flatMap((input) => {
    const { imports, with: { type } = {} } = inputs[input];
    const code = entries.find((entry) => entry.input === input)?.code;
    if (code !== undefined) return { file: PAGE, script: "inline.ts", imports, read: () => code };
    const file = fileOfInput(input);
    const isAsset = ASSET_EXTENSIONS.includes(extname(file).slice(1).toLowerCase());
    if (type === "bytes" || (isAsset && !type) || !isFile(resolve(root, file))) return [];
    const script = !type && SCRIPT.test(file) ? file : undefined;
    return { file, script, imports, read: () => readUtf8(resolve(root, file), root) };
  });
}
