// Apart from its users, so that no declaration that `/server` leads to names parse5's types.

/** It is there once {@linkcode loadParser} has resolved. */
export let parser: typeof import("parse5") | undefined;

/** Loads parse5, which only those who render on a server have to install. */
export async function loadParser(): Promise<typeof import("parse5")> {
  try {
    return parser ??= await import("parse5");
  } catch (cause) {
    throw new Error("@mortise/core/server needs parse5. Install it: npm install parse5", { cause });
  }
}
