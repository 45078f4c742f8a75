import type { Message, PartialMessage } from "esbuild";

/** Hints to append to those of esbuild's messages that do not say what to do. */
const HINTS: [RegExp, string][] = [
  [/(Unexpected|found) "\\x(f[ef]|00)"/, "save the file as UTF-8"],
  [/^No loader .* "\.(less|sass|styl)"/, "write CSS or .scss, or build with Vite"],
  [/^No loader /, 'import it with { type: "text" }, or move it to public/'],
];

/** An error that the user can fix. The command prints it as one line, and exits with 1. */
export class CliError extends Error {
  override name = "CliError";
}

/** Whether the system refused something, as for a full disk. Its message names the path. */
export function isSystemError(error: unknown): error is Error {
  return error instanceof Error && "syscall" in error;
}

export function oneLine(text: string): string {
  return text.trim().replace(/\s*[\r\n]\s*/g, " ");
}

/** One of esbuild's errors or warnings, as `file:line:column: text`. */
export function describeMessage(
  { location, text, detail }: Pick<Message, "location" | "text"> & { detail?: unknown },
): string {
  // For what a plugin throws, esbuild's location is from the stack. The message has the true one.
  if (detail instanceof CliError) return oneLine(detail.message);
  // An inline script is known by its offset in the page, which means nothing to a reader.
  const file = location?.file.replace(/(?<=index\.html)\?\d+$/, "");
  const place = location ? `${file}:${location.line}:${location.column + 1}: ` : "";
  const hint = HINTS.find(([fault]) => fault.test(text))?.[1];
  return place + oneLine(text) + (hint ? `; ${hint}` : "");
}

/** Turns esbuild's failure into a `CliError` that tells of the first fault. Others pass through. */
export function rethrowBuildFailure(error: unknown): never {
  const [first, ...others] = (error as { errors?: Message[] }).errors ?? [];
  if (!first) throw error;
  const more = others.length ? ` (and ${others.length} more)` : "";
  throw new CliError(describeMessage(first) + more, { cause: error });
}

/** Turns a `CliError`, such as that of a file that is not UTF-8, into esbuild's. Rethrows any other. */
export function errorsOf(error: unknown): PartialMessage[] {
  if (!(error instanceof CliError)) throw error;
  return [{ text: error.message }];
}
