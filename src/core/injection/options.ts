/** Warns of an option that is not in the list `known`, which only TypeScript would notice. */
export function checkOptions(what: string, options: object, known: string): void {
  const name = Object.keys(options).find((name) => !known.split(", ").includes(name));
  if (name) console.warn(`${what} has no option "${name}"; it has ${known}`);
}
