import { camelCase } from "../../../core/template/names.ts";
import { bare, keyOf, type Node } from "../../compiler/syntax.ts";
import type { Definition } from "../../compiler/variables.ts";
import type { Constants } from "./constants.ts";
import type { Options } from "./write/unit.ts";

/**
 * Gives what reads the second argument of one of `calls`, which are all the module's calls of `view`.
 * Directives change what markup means, so it has no result unless their names are certain.
 */
export function optionsReader(
  calls: Node[],
  constants: Constants,
): (given: Node | undefined) => Options | undefined {
  const fixed = fixedConstants(calls, constants);

  /** The entries of an object literal, or of a `const` one that nothing can add to. */
  function entriesOf(wrapped: Node | undefined): Map<string, Node> | undefined {
    if (!wrapped) return new Map();
    const node = bare(wrapped);
    const constant = constants.of(node);
    if (constant && !fixed.has(constant)) return;
    const { type, properties } = constant?.value ?? node;
    if (type !== "ObjectExpression") return;
    const entries = new Map<string | undefined, Node>(
      // A method or a getter stands for itself, and so for nothing that can be read.
      properties.map((entry: Node) => [keyOf(entry), entry.value ?? entry]),
    );
    const isPlain = !entries.has(undefined) && !entries.has("__proto__");
    return isPlain ? entries as Map<string, Node> : undefined;
  }

  return (given) => {
    const options = entriesOf(given);
    const directives = options && entriesOf(options.get("directives"));
    if (!directives) return;
    const pipes = entriesOf(options.get("pipes"));
    return {
      directives: Object.fromEntries([...directives.keys()].map((key) => [camelCase(key), key])),
      mayHavePipe: (name) => pipes?.has(name) ?? true,
    };
  };
}

/** The constants whose every use is as the options of a view, or as an entry of such options. */
function fixedConstants(calls: Node[], constants: Constants): Set<Definition> {
  const uses = new Set<Node>();
  for (const given of calls.flatMap((call) => call.arguments[1] ?? []).map(bare)) {
    uses.add(given);
    const { properties = [] } = constants.of(given)?.value ?? given;
    for (const { value } of properties) if (value) uses.add(bare(value));
  }
  const used = new Set([...uses].flatMap((use) => constants.of(use) ?? []));
  return new Set(
    [...used].filter(({ isExposed, references }) =>
      !isExposed && references.every((one) => uses.has(one))
    ),
  );
}
