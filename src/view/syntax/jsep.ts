import objects from "@jsep-plugin/object";
import spreads from "@jsep-plugin/spread";
import templates from "@jsep-plugin/template";
import jsep from "jsep";
import type { ParsedExpression } from "./tree.ts";

/** jsep's parser class, which its own types leave out. A method finds nothing by giving `false`. */
declare class JsepParser {
  constructor(text: string);
  expr: string;
  index: number;
  get char(): string;
  throwError(problem: string): never;
  runHook(name: string, node: unknown): unknown;
  searchHook(name: string): ParsedExpression | undefined;
  gobbleSpaces(): void;
  gobbleExpressions(): ParsedExpression[];
  gobbleExpression(): ParsedExpression | false;
  gobbleBinaryExpression(): ParsedExpression | false;
  gobbleBinaryOp(): string | false;
  gobbleToken(): ParsedExpression | false;
  gobbleGroup(): ParsedExpression | false;
  gobbleIdentifier(): ParsedExpression;
}

type JsepHook = (this: JsepParser, found: { node?: ParsedExpression }) => void;

const { Jsep } = jsep as unknown as { Jsep: typeof JsepParser };

// Registering a plugin would change jsep for the whole app, so each is given a stand-in.
const tokenHooks: JsepHook[] = [];
const hooks = {
  add: (name: string, hook: JsepHook) => name === "gobble-token" && tokenHooks.push(hook),
};
for (const plugin of [objects, spreads, templates]) {
  (plugin as unknown as { init(jsep: object): void }).init({ ...jsep, hooks });
}

/** jsep with objects, spread and template strings, and with none of the app's own plugins. */
export class PluggedParser extends Jsep {
  override runHook(_name: string, node: unknown): unknown {
    return node;
  }

  override searchHook(): ParsedExpression | undefined {
    const found: { node?: ParsedExpression } = {};
    for (const hook of tokenHooks) if (!found.node) hook.call(this, found);
    return found.node;
  }
}
