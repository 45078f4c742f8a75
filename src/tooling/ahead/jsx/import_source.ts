import type { Module } from "../../compiler/module.ts";
import type { Project } from "../../project/project.ts";
import { tsconfigOf } from "../../project/settings.ts";
import { readTsconfig, Tsconfigs } from "../../project/tsconfig.ts";

interface JsxSettings {
  jsx?: string;
  jsxImportSource?: string;
}

const MORTISE = /^(npm:|jsr:)?@mortise\/core(@[^/]+)?$/;

/** The specifier of Mortise that a script's JSX is for, if its comments or its settings name one. */
export function importSourceOf(path: string, module: Module, project: Project): string | undefined {
  const pragma = (name: string): string | undefined =>
    module.comments.map(({ value }) => new RegExp(`@${name}\\s+(\\S+)`).exec(value)?.[1])
      .findLast(Boolean);
  const { jsx, jsxImportSource } = optionsFor(path, project);
  const runtime = pragma("jsxRuntime") ?? (jsx === "react" ? "classic" : "automatic");
  const source = pragma("jsxImportSource") ?? jsxImportSource ?? "";
  return runtime === "automatic" && !pragma("jsx") && MORTISE.test(source) ? source : undefined;
}

function optionsFor(path: string, project: Project): JsxSettings {
  const fromDeno: JsxSettings = JSON.parse(tsconfigOf(project) ?? "{}").compilerOptions ?? {};
  if (fromDeno.jsx || fromDeno.jsxImportSource) return fromDeno;
  try {
    const tsconfig = new Tsconfigs(project.root).of(path);
    return (tsconfig && readTsconfig(tsconfig).config.compilerOptions) || {};
  } catch {
    // Settings that cannot be read are the bundler's to report, or to pass over.
    return {};
  }
}
