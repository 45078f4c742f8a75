import type { Mistake } from "../compiler/mistakes.ts";
import type { Module } from "../compiler/module.ts";
import type { Edit } from "../project/edits.ts";
import type { Project } from "../project/project.ts";

/**
 * Does at build time some work that a script would do in the page. It must give the same edits for
 * a server's bundle as for a browser's, or hydration fails; so it is not told which this is.
 *
 * An edit should keep the number of lines, with anything longer added at the script's end, since a
 * bundler reports its own errors by the lines of the edited text.
 */
export type Pass = (script: PassInput, bundler: Bundler) => Edit[] | Promise<Edit[]>;

/** One of the project's scripts, with its types and its JSX, as the passes before have left it. */
export interface PassInput {
  path: string;
  source: string;
  /** Parses it, which is slow, so rule a script out by its text first. Gives nothing after a syntax error. */
  read(): Module | undefined;
}

/** What a pass may ask of esbuild or of Vite, about the script at hand. */
export interface Bundler {
  /**
   * Leads to the settings, by `compilerOptionsFor`. What those do not say has the default of
   * `esbuildOptions` or of Vite.
   */
  project: Project;
  /** Whether this build also renders the pages, by `--prerender` or `--server`. */
  rendersPages?: boolean;
  /**
   * Whether it sets a field with no initial value, in a class with decorators, even without
   * `useDefineForClassFields`. esbuild does, and Vite does not.
   */
  setsEmptyFields?: boolean;
  /**
   * Whether compiled code may import this subpath of Mortise. If not, as when an import map lacks
   * it, the pass has to leave the script to the run-time path.
   */
  mayImport(specifier: string): Promise<boolean>;
  /** The file that the script means by a specifier, if it is one on this machine. */
  resolve(specifier: string): Promise<string | undefined>;
  /** Fails the build once the passes are done with this script. It returns, so that a pass can go on. */
  fail(mistake: Mistake): void;
}
