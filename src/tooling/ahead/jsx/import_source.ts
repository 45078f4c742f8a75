import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, parseTsconfig } from "get-tsconfig";
import type { Module } from "../../compiler/module.ts";
import { isFile } from "../../project/page.ts";
import { foldersUpFrom, type Project } from "../../project/project.ts";
import { tsconfigOf } from "../../project/settings.ts";

interface Options {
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

function optionsFor(path: string, project: Project): Options {
  const fromDeno: Options = JSON.parse(tsconfigOf(project) ?? "{}").compilerOptions ?? {};
  if (fromDeno.jsx || fromDeno.jsxImportSource) return fromDeno;
  const nearest = foldersUpFrom(dirname(path))
    .flatMap((folder) => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")])
    .find(isFile);
  try {
    return nearest ? optionsIn(nearest, path) : {};
  } catch {
    // Settings that cannot be read are the bundler's to report, or to pass over.
    return {};
  }
}

/** A tsconfig.json may leave the script to one of those that it refers to. */
function optionsIn(tsconfig: string, script: string): Options {
  const own = parseTsconfig(tsconfig);
  for (const reference of own.references ?? []) {
    const target = resolve(dirname(tsconfig), reference.path);
    const path = isFile(target) ? target : join(target, "tsconfig.json");
    const matches = createFilesMatcher({
      path: path.replaceAll("\\", "/"),
      config: parseTsconfig(path),
    }, true);
    const config = matches(script.replaceAll("\\", "/"));
    if (config) return config.compilerOptions ?? {};
  }
  return own.compilerOptions ?? {};
}
