import { mayHaveComponents, type Module } from "../../compiler/module.ts";
import type { Edit } from "../../project/edits.ts";
import type { Bundler, PassInput } from "../pass.ts";
import type { Project } from "../../project/project.ts";
import { compilerOptionsFor } from "../../project/settings.ts";
import { compileJsx } from "./compile.ts";
import { hasOwnServer } from "./own_server.ts";

/** Compiles the JSX that a script's components show into `html` templates. */
export async function jsxPass(script: PassInput, bundler: Bundler): Promise<Edit[]> {
  const { project, rendersPages, mayImport } = bundler;
  const module = script.path.endsWith("x") && mayHaveComponents(script.source) && script.read();
  // Compiling could hide a fault, such as a wrong end tag, that the bundler should report.
  if (!module || module.errors.length) return [];
  const main = importSourceOf(script.path, module, project);
  if (!main) return [];
  const edits = compileJsx(module, main);
  if (!edits.length || hasOwnServer(project, rendersPages)) return [];
  return await mayImport(`${main}/jsx/compiled`) ? edits : [];
}

const MORTISE = /^(npm:|jsr:)?@mortise\/core(@[^/]+)?$/;

/** The specifier of Mortise that a script's JSX is for, if its comments or its settings name one. */
function importSourceOf(path: string, module: Module, project: Project): string | undefined {
  const pragma = (name: string): string | undefined =>
    module.comments.map(({ value }) => new RegExp(`@${name}\\s+(\\S+)`).exec(value)?.[1])
      .findLast(Boolean);
  const { jsx, jsxImportSource } =
    compilerOptionsFor(path, project).find((one) => one.jsx || one.jsxImportSource) ?? {};
  const runtime = pragma("jsxRuntime") ?? (jsx === "react" ? "classic" : "automatic");
  const source = pragma("jsxImportSource") ?? jsxImportSource ?? "";
  return runtime === "automatic" && !pragma("jsx") && MORTISE.test(source) ? source : undefined;
}
