import { walk } from "../../../../src/tooling/compiler/syntax.ts";
import { readModule } from "../../../../src/tooling/compiler/module.ts";
import { compileJsx } from "../../../../src/tooling/ahead/jsx/compile.ts";
import { applyEdits } from "../../../../src/tooling/project/edits.ts";

/** The source with its JSX compiled. */
export function compiled(source, rootsIn) {
  return applyEdits(source, compileJsx(readModule("a.tsx", source), "@mortise/core", rootsIn));
}

/** The tags that are still JSX in a source, in order. */
export function jsxIn(source) {
  const tags = [];
  walk(readModule("a.tsx", source).program, ({ type, name }) => {
    if (type === "JSXOpeningFragment") tags.push("<>");
    if (type === "JSXOpeningElement") tags.push(source.slice(name.start, name.end));
  });
  return tags;
}
