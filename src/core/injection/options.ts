// Mistakes in a call that only TypeScript would notice.

/** Throws for an option that is not in the list `known`. */
export function checkOptions(what: string, options: object | undefined = {}, known: string): void {
  if (typeof options !== "object") {
    throw new TypeError(`${what} takes an object of options: ${known}`);
  }
  for (const name in options) {
    if (!known.split(", ").includes(name)) {
      throw new TypeError(`${what} has no option "${name}"; it has ${known}`);
    }
  }
}

/**
 * Throws unless `typeof` each argument of a decorator matches its pattern in `types`. A decorator
 * that is written without its call gets what it decorates as its arguments, and so fails here too.
 */
export function checkArguments(usage: string, given: IArguments, ...types: string[]): void {
  // Only this tells the context of a standard decorator from an object of options.
  let fits = !given[1]?.addInitializer;
  for (let at = 0; at < Math.max(given.length, types.length); at++) {
    fits &&= RegExp(types[at] ?? "undefined").test(typeof given[at]);
  }
  if (!fits) {
    throw new TypeError(`A decorator lacks its call, or has wrong arguments; write ${usage}`);
  }
}
