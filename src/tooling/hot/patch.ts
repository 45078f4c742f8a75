import { loadPeer } from "../project/peers.ts";
import { pathFrom, type Project } from "../project/project.ts";
import type { Patch } from "./page/runtime.ts";
import { loaderOf } from "../project/layout.ts";
import type { PartCode, Snapshot } from "./snapshot.ts";

function idOf({ owner, kind, name }: PartCode): string {
  return JSON.stringify([owner, kind, name]);
}

/** What a part does depends on its code, and on the helpers and the texts that it reaches. */
function fingerprint(part: PartCode, { parts, texts }: Snapshot): string {
  const reached = new Set([part]);
  for (const { uses } of reached) {
    for (const other of parts) {
      if (other.kind === "helper" && uses.has(other.name)) reached.add(other);
    }
  }
  return JSON.stringify(
    [...reached].map(({ code, uses }) => [code, [...uses].map((name) => texts.get(name))]),
  );
}

function fingerprints(snapshot: Snapshot): Map<string, string> {
  const owned = snapshot.parts.filter(({ kind }) => kind !== "helper");
  return new Map(owned.map((part) => [idOf(part), fingerprint(part, snapshot)]));
}

/**
 * What turns a page that runs `before` into one that runs `after`, or nothing if it must reload.
 * Unchanged methods are left out: a new `render` has new templates, and so makes new nodes.
 */
export async function patchBetween(
  before: Snapshot,
  after: Snapshot,
  project: Project,
): Promise<Patch | undefined> {
  if (before.skeleton !== after.skeleton) return;
  const [old, current] = [fingerprints(before), fingerprints(after)];
  const parts = after.parts.filter((part) =>
    part.kind === "helper" || old.get(idOf(part)) !== current.get(idOf(part))
  );

  let body = "";
  for (const [name, text] of after.texts) body += `const ${name} = ${JSON.stringify(text)}; `;
  for (const key of old.keys()) if (!current.has(key)) body += `$changes.push(${key}); `;
  for (const part of parts) {
    // Each part stays on its line, for stack traces.
    body += "\n".repeat(Math.max(0, part.line - body.split("\n").length));
    const value = part.kind === "option" ? part.code : `class { ${part.code} }`;
    body += part.kind === "helper"
      ? `${part.code};`
      : `$changes.push([...${idOf(part)}, ${value}]);`;
  }

  const declared = parts.filter(({ kind }) => kind === "helper").map(({ name }) => name);
  const needs = [...after.scope].filter((name) =>
    !declared.includes(name) && !after.texts.has(name) && parts.some(({ uses }) => uses.has(name))
  );
  const esbuild = await loadPeer("esbuild", project);
  const { code } = await esbuild.transform(body, {
    loader: loaderOf(after.path),
    target: "es2022",
    define: {
      ...Object.fromEntries(needs.map((name) => [name, `$scope.${name}`])),
      "import.meta.env": "$scope.$env",
    },
    // Compiled JSX imports its runtime, and only a `require` can be answered from the scope.
    format: "cjs",
    jsx: "automatic",
    banner: "export default function ($scope, $changes) { const require = () => $scope.$jsx;",
    footer: "}",
    sourcefile: pathFrom(project.root, after.path),
    sourcemap: "inline",
  });
  return { id: after.id, needs, code };
}
