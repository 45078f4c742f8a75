import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lookup } from "mrmime";
import { type Draft, filesIn } from "../../../project/output/draft.ts";
import type { BuiltFile } from "./runtime/files.ts";

/** A dotfile such as .htaccess or .DS_Store is for a host or a tool, and not for visitors. */
const HIDDEN = /(^|\/)\.(?!well-known\/)/;

/** The files that the server is to serve. */
export function listFiles(
  site: Draft,
  isHashed: (path: string) => boolean,
  isPage: (path: string) => boolean,
): BuiltFile[] {
  return filesIn(site.folder).filter((path) => !HIDDEN.test(path)).map((path) => {
    const bytes = readFileSync(join(site.folder, path));
    const hash = createHash("sha256").update(bytes).digest("base64url").slice(0, 20);
    return {
      path,
      type: typeOf(path),
      size: bytes.length,
      hash,
      isImmutable: isHashed(path),
      isPage: isPage(path),
    };
  });
}

function typeOf(path: string): string {
  const type = lookup(path) ?? (/\.ico$/i.test(path) ? "image/x-icon" : "application/octet-stream");
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
