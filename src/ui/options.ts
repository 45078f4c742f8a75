// Reading the options and props that an app gives to the controls.

/** `unknown` is what is left of the options, once those that exist have been taken out. */
export function assertNoUnknownOptions(what: string, unknown: object): void {
  const [name] = Object.keys(unknown);
  if (name) throw new TypeError(`${what} has no option "${name}"; check its spelling`);
}

/** Says how to get something from an item: the name of a member, or a function. */
export type ItemAccessor<T, V> = string | ((item: T) => V);

/** What `member` gives for `item`. */
export function readFromItem<T, V>(item: T, member: ItemAccessor<T, V>): V {
  return typeof member === "function" ? member(item) : (item as Record<string, V>)[member];
}
