// parse5 is an optional peer. This file is apart so that `/server`'s declarations never name its
// types, which a project without parse5 could not resolve.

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
