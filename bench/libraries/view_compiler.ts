// The view compiler alone, with no render, for bench/parsing.ts.
import { compileView } from "../../src/view/compiler/compile_view.ts";
import { ViewSource } from "../../src/view/syntax/source.ts";

/** The mean time of one pass, in ms. */
function timeCompiling(text: string, passes: number): number {
  const start = performance.now();
  for (let pass = 0; pass < passes; pass++) compileView(new ViewSource(text));
  return (performance.now() - start) / passes;
}

Object.assign(globalThis, { timeCompiling });
