// deno-lint-ignore-file no-explicit-any

export const UNARY: Record<string, (a: any) => unknown> = {
  "!": (a) => !a,
  "-": (a) => -a,
  "+": (a) => +a,
  "~": (a) => ~a,
  "typeof": (a) => typeof a,
};

export const BINARY: Record<string, (a: any, b: any) => unknown> = {
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "==": (a, b) => a == b,
  "!=": (a, b) => a != b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

/** For the operators that may skip their right side: whether the left one is the result. */
export const SHORT_CIRCUITS: Record<string, (a: unknown) => unknown> = {
  "&&": (a) => !a,
  "||": (a) => a,
  "??": (a) => a != null,
};
