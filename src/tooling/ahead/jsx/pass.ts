import { mayHaveComponents } from "../../compiler/module.ts";
import type { Edit } from "../../project/edits.ts";
import type { Bundler, PassInput } from "../pass.ts";
import { compileJsx } from "./compile.ts";
import { importSourceOf } from "./import_source.ts";
import { hasOwnServer } from "./own_server.ts";
import { helpersOf } from "./write/code.ts";

/** Compiles the JSX that a script's components show into `html` templates. */
export async function jsxPass(script: PassInput, bundler: Bundler): Promise<Edit[]> {
  const { project, rendersPages, mayImport } = bundler;
  const module = script.path.endsWith("x") && mayHaveComponents(script.source) && script.read();
  // Compiling could hide a fault, such as a wrong end tag, that the bundler should report.
  if (!module || module.errors.length) return [];
  const main = importSourceOf(script.path, module, project);
  if (!main) return [];
  const edits = compileJsx(module, main);
  return edits.length && !hasOwnServer(project, rendersPages) && await mayImport(helpersOf(main))
    ? edits
    : [];
}
