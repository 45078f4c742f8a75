/** Reads a JSON file of an installed package. An import would keep all of it in memory for good. */
export async function readPackageJson<T>(specifier: string): Promise<T> {
  return JSON.parse(await Deno.readTextFile(new URL(import.meta.resolve(specifier))));
}
