// Stands in for `/view`, so that a suite's views run as the code that a build would write for them.
// A suite makes its markup as it runs, where no build could see it.
import { camelCase } from "../../src/core/template/names.ts";
import { writeView } from "../../src/tooling/ahead/views/write/view.ts";
import * as helpers from "../../src/view/compiled.ts";
import { view as uncompiled } from "../../src/view/mod.ts";
import { ViewSource } from "../../src/view/syntax/source.ts";

export { viewFrom } from "../../src/view/mod.ts";

/** The twin of `compileView`. */
export function compileAhead(source, options = {}) {
  const keys = Object.keys(options.directives ?? {});
  const code = writeView(source, {
    directives: new Map(keys.map((key) => [camelCase(key), key])),
    mayHavePipe: () => !!options.pipes,
  }, (name) => `$${name}`);
  const names = Object.keys(helpers).map((name) => `${name}: $${name}`);
  return new Function(`{ ${names} }`, `return ${code}`)(helpers)(options);
}

export function view(text, options) {
  if (typeof text !== "string") return uncompiled(text);
  const source = new ViewSource(text);
  return helpers.compiledView((options) => compileAhead(source, options), options);
}
