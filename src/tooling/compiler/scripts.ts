/** Matches the path of a JavaScript or TypeScript module. */
export const SCRIPT: RegExp = /\.m?([jt]sx?)$/;

/** The language of a script, by esbuild's name for it. */
export function loaderOf(path: string): "js" | "jsx" | "ts" | "tsx" {
  return SCRIPT.exec(path)![1] as "js";
}
