/** Whether a tag is a function to call, and not a name or a class. It throws for anything else. */
export function isFunctionTag(type: unknown): type is (props: object) => unknown {
  if (typeof type === "string") return false;
  if (typeof type !== "function") {
    throw new TypeError(
      `A JSX tag must be a name, a function or a component class, not ${String(type)}; ` +
        `check its import`,
    );
  }
  // Of all functions, only a class has a prototype that cannot be replaced.
  return Object.getOwnPropertyDescriptor(type, "prototype")?.writable !== false;
}
