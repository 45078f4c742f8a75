/** Says how to get something from an item: the name of a member, or a function. */
export type Member<T, V> = string | ((item: T) => V);

/** What `member` gives for `item`. */
export function readMember<T, V>(item: T, member: Member<T, V>): V {
  return typeof member === "function" ? member(item) : (item as Record<string, V>)[member];
}
