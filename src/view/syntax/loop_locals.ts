/**
 * The locals that every loop has. The loop itself gives `index` and `count`, which have to stay
 * first. Each of the others is a view expression, which may use the locals above it.
 *
 * A new line here is all that a new local needs. It gets its `$` spelling and its aliases, works in
 * the page and in a build, and `mortise check` infers its type.
 */
export const LOOP_LOCALS: Record<string, string> = {
  index: "",
  count: "",
  first: "index === 0",
  last: "index === count - 1",
  even: "index % 2 === 0",
  odd: "index % 2 === 1",
};
