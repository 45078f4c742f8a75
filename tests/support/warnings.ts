/** Runs `body`, and returns what it wrote with `console.warn`. */
export async function warningsOf(body) {
  const { warn } = console;
  const warnings = [];
  console.warn = (...parts) => warnings.push(parts.join(" "));
  try {
    await body();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
