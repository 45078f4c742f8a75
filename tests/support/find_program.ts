import { delimiter, join } from "node:path";

/** The executable that the variable `setting` names, else one of `names` on PATH, else of `places`. */
export function findProgram(setting, names, places = []) {
  const value = Deno.env.get(setting);
  if (!value) return findOnPath(names) ?? places.find(isFile);
  const path = isFile(value) ? value : findOnPath([value]);
  if (path) return path;
  throw new Error(`${setting} is "${value}", which is no file; correct it or unset it`);
}

/** The path of the first of `names` that is on PATH. */
export function findOnPath(names) {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter(Boolean);
  const suffix = Deno.build.os === "windows" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isFile);
}

function isFile(path) {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}
