// The types of the dotted paths that name a form's fields.
type Leaf = Date | Blob | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/**
 * The paths of `T`'s fields, with `Row` for an item of a list. Below six levels any text is one, so
 * that a recursive type ends.
 */
export type Path<T, Row extends string = `${number}`, Depth extends 0[] = []> =
  Depth["length"] extends 6 ? string
    : T extends Leaf ? never
    : T extends readonly (infer Item)[] ? Row | `${Row}.${Path<Item, Row, [...Depth, 0]>}`
    : T extends object
      ? { [K in keyof T & string]: K | `${K}.${Path<T[K], Row, [...Depth, 0]>}` }[keyof T & string]
    : never;

/** `keyof T` adds no path, but without it TypeScript infers no types for a check's parameters. */
export type CheckPath<T> = Path<T, "*"> | (keyof T & string);

/** The type of the field at the path `P`, in which `*` is an item of a list. */
export type ValueAt<T, P> = P extends keyof T ? T[P]
  : P extends `${infer Key}.${infer Rest}` ? ValueAt<ValueAtKey<T, Key>, Rest>
  : ValueAtKey<T, P>;

type ValueAtKey<T, Key> = T extends readonly (infer Item)[] ? Item
  : Key extends keyof T ? T[Key]
  : never;
