// Chooses an example's port. As a program it prints that, for `deno serve`, which has no fallback.
const DEFAULT_PORT = 8000;

/** The port that PORT names, else 8000, or 0, for any, if that one is taken. */
export function choosePort(): string {
  const chosen = Deno.env.get("PORT");
  if (chosen) return chosen;
  try {
    Deno.listen({ hostname: "127.0.0.1", port: DEFAULT_PORT }).close();
    return `${DEFAULT_PORT}`;
  } catch (error) {
    if (error instanceof Deno.errors.AddrInUse) return "0";
    throw error;
  }
}

if (import.meta.main) console.log(choosePort());
