import { loadPeer } from "../project/peers.ts";
import { pathFrom, type Project } from "../project/project.ts";
import type { Patch } from "./page/runtime.ts";
import { loaderOf } from "../compiler/scripts.ts";
import type { Piece, Snapshot } from "./snapshot.ts";

function keyOf({ owner, kind, name }: Piece): string {
  return JSON.stringify([owner, kind, name]);
}

/** What a piece does depends on its code, and on the helpers and the texts that it reaches. */
function fingerprint(piece: Piece, { pieces, texts }: Snapshot): string {
  const reached = new Set([piece]);
  for (const { uses } of reached) {
    for (const other of pieces) {
      if (other.kind === "binding" && uses.has(other.name)) reached.add(other);
    }
  }
  return JSON.stringify(
    [...reached].map(({ code, uses }) => [code, [...uses].map((name) => texts.get(name))]),
  );
}

function fingerprints(snapshot: Snapshot): Map<string, string> {
  const owned = snapshot.pieces.filter(({ kind }) => kind !== "binding");
  return new Map(owned.map((piece) => [keyOf(piece), fingerprint(piece, snapshot)]));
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
  const pieces = after.pieces.filter((piece) =>
    piece.kind === "binding" || old.get(keyOf(piece)) !== current.get(keyOf(piece))
  );

  let body = "";
  for (const [name, text] of after.texts) body += `const ${name} = ${JSON.stringify(text)}; `;
  for (const key of old.keys()) if (!current.has(key)) body += `$changes.push(${key}); `;
  for (const piece of pieces) {
    // Each piece stays on its line, for stack traces.
    body += "\n".repeat(Math.max(0, piece.line - body.split("\n").length));
    const value = piece.kind === "option" ? piece.code : `class { ${piece.code} }`;
    body += piece.kind === "binding"
      ? `${piece.code};`
      : `$changes.push([...${keyOf(piece)}, ${value}]);`;
  }

  const declared = pieces.filter(({ kind }) => kind === "binding").map(({ name }) => name);
  const needs = [...after.scope].filter((name) =>
    !declared.includes(name) && !after.texts.has(name) && pieces.some(({ uses }) => uses.has(name))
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
