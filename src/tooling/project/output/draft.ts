import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CliError } from "../errors.ts";
import { isInside } from "../project.ts";
import { OUTPUT } from "../layout.ts";

/** The page with nothing prerendered, which can start on any route. */
export const FALLBACK = "fallback.html";

/** The next dist/, while it is being written. Its paths are relative, with forward slashes. */
export class Draft {
  readonly folder: string;

  /** `scratch` is for files that are no part of the result. `name` is its path once it is in place. */
  constructor(readonly scratch: string, private name: string = OUTPUT) {
    mkdirSync(this.folder = join(scratch, name), { recursive: true });
  }

  /** A folder of this draft, as a draft of its own. */
  within(folder: string): Draft {
    return new Draft(this.scratch, `${this.name}/${folder}`);
  }

  has(path: string): boolean {
    return existsSync(join(this.folder, path));
  }

  write(path: string, content: string | Uint8Array): void {
    writeFileSync(this.#newFile(path), content);
  }

  /** Links are copied as what they point to, so that no later write can leave the draft by one. */
  copy(files: Map<string, string>): void {
    for (const [path, file] of files) copyFileSync(file, this.#newFile(path));
  }

  #newFile(path: string): string {
    const file = join(this.folder, path);
    if (!isInside(this.folder, file)) throw new CliError(`Cannot write ${path}: it leaves dist/`);
    if (existsSync(file)) {
      throw new CliError(
        `The build writes ${this.name}/${path} itself; rename or remove public/${path}`,
      );
    }
    mkdirSync(dirname(file), { recursive: true });
    return file;
  }
}

/** Every file below `folder`, in order. There are none if the folder is not there. */
export function filesIn(folder: string, skips?: (name: string) => boolean): string[] {
  return (existsSync(folder) ? readdirSync(folder).sort() : []).flatMap((name) => {
    if (skips?.(name)) return [];
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) {
      return stats.isDirectory() ? filesIn(path, skips).map((rest) => `${name}/${rest}`) : name;
    }
    // An editor marks a file that has unsaved changes with such a link.
    if (name.startsWith(".#")) return [];
    throw new CliError(`${path} is a link to nothing; mend or remove it`);
  });
}
