import { loadLinkedom } from "../dom/linkedom.ts";

/** Loads linkedom. Jest has a `require` of its own, which cannot load linkedom's ES modules. */
export function loadLinkedomOrExplain(): ReturnType<typeof loadLinkedom> {
  try {
    return loadLinkedom();
  } catch (cause) {
    if ((cause as { code?: string } | undefined)?.code !== "ERR_REQUIRE_ESM") throw cause;
    throw new Error(
      "@mortise/core/testing cannot load linkedom, which requires ES modules. In Jest, set " +
        "`transformIgnorePatterns: []` and a `transform` that compiles .js files to CommonJS, " +
        "as in Mortise's docs/testing.md",
      { cause },
    );
  }
}
