import type { Module } from "../../compiler/module.ts";
import { is, nameOf, type Node, walk } from "../../compiler/syntax.ts";
import type { Edit } from "../../project/edits.ts";
import { AddedImport } from "../generated.ts";
import type { Bundler, PassInput } from "../pass.ts";

/** The main entry, or the one that a compiled view has `html` from. */
const ENTRY = /(^(?:\w+:)?@mortise\/core(?:@[^/]+)?)(?:\/view\/compiled)?$/;

/** A call of `Component`, `Prop` or `provideRouter`, or a template that has `html` or `svg` as its tag. */
interface MortiseCall {
  name: string;
  /** The identifier that is called. */
  target: Node;
  node: Node<"CallExpression" | "TaggedTemplateExpression">;
}

/**
 * Gives each template, component, prop and router a function that does only what it needs. A bundler then
 * leaves out the rest, such as the scanner of templates or light slots, unless another module needs it.
 */
export async function leaveOutUnused(script: PassInput, bundler: Bundler): Promise<Edit[]> {
  const module = script.source.includes("@mortise/core") ? script.read() : undefined;
  const first = [...module?.imports.values() ?? []].find(({ from }) => ENTRY.test(from));
  if (!module || !first || module.errors.length) return [];
  const calls = callsIn(module);
  // Spelled as the script spells Mortise, so that both lead to one copy.
  const from = `${ENTRY.exec(first.from)![1]}/compiled`;
  if (!calls.length || !await bundler.mayImport(from)) return [];

  // These load the run-time code, whose own rules decide.
  const { plainBindings } = await import("../../../core/template/plan.ts");
  const { featuresFor } = await import("./component.ts");
  const { routerFeaturesFor } = await import("./router.ts");
  const plainProps = (await import("./prop.ts")).plainPropsIn(module);
  const helpers = new AddedImport(script.source, from, "$lean");
  const tags = new Map<string, string>();
  const at = (start: number, text: string): Edit => ({ start, end: start, text });
  const edits = calls.flatMap(({ name, target: { start, end }, node }): Edit[] => {
    if (node.type === "CallExpression") {
      if (name === "Prop") {
        return plainProps.has(node) ? [{ start, end, text: helpers.use("plainProp") }] : [];
      }
      const isRouter = name === "provideRouter";
      const features = (isRouter ? routerFeaturesFor : featuresFor)(node, module)?.map((feature) =>
        helpers.use(feature)
      );
      if (!features) return [];
      return [
        { start, end, text: helpers.use(isRouter ? "routerWith" : "componentWith") },
        at(end + 1, `[${features.join(", ")}], `),
      ];
    }
    const inTags = plainBindings(node.quasi.quasis.map(({ value }) => value.cooked ?? null));
    if (inTags === undefined) return [];
    const tag = helpers.prefix + name + inTags;
    const type = name === "html" ? 1 : 2;
    const call = `${helpers.use("plainTemplate")}(${type}, strings, values, ${inTags})`;
    // Declared as a function, it is ready before the module has run, as an import is.
    tags.set(tag, `function ${tag}(strings, ...values) { return ${call}; }`);
    return [{ start, end, text: tag }];
  });
  if (!edits.length) return [];
  return [
    at(first.place.start, helpers.statement),
    ...edits,
    at(script.source.length, ["", ...tags.values()].join("\n")),
  ];
}

/** A name that the module also uses in another way may be a local variable's, and is left alone. */
function callsIn({ program, imports, source }: Module): MortiseCall[] {
  const importedAs = (node: Node): string | undefined => {
    const imported = imports.get(nameOf(node) ?? "");
    return imported && ENTRY.test(imported.from) ? imported.name : undefined;
  };
  const calls = new Map<Node, MortiseCall>();
  const doubtful = new Set<string | undefined>();
  walk(program, (node) => {
    if (node.type === "ImportDeclaration") return false;
    if (is(node, "CallExpression", "TaggedTemplateExpression")) {
      const isCall = node.type === "CallExpression";
      const target = isCall ? node.callee : node.tag;
      const name = importedAs(target) ?? "";
      if ((isCall ? /^(Component|Prop|provideRouter)$/ : /^(html|svg)$/).test(name)) {
        calls.set(target, { name, target, node });
      }
    } else if (!calls.has(node)) doubtful.add(importedAs(node));
  });
  // Type arguments or a comment before the bracket would hide where the arguments start.
  return [...calls.values()].filter(({ name, target }) =>
    !doubtful.has(name) && (!/^(Component|provideRouter)$/.test(name) || source[target.end] === "(")
  );
}
