// The names of a view, as constants, which TypeScript then narrows as it does any other. Each is a
// number and the view's own spelling, as in `__3_total`. Messages drop the number, and the map from
// source to code goes by the spelling.
import type { ViewLocal } from "../../../view/analysis/tree.ts";
import { cached } from "../../project/maps.ts";
import { type Code, memberOf, quoted, silent, standsFor } from "../code/code.ts";
import { didYouMean, NO_MEMBER, suggestionIn } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import type { ComponentFacts } from "../elements/facts.ts";
import { nearest } from "../elements/nearest.ts";
import { CODES, type Spot } from "../report.ts";

/** A function that unwraps the signals in a value's type. `ViewVariables.preamble` declares it. */
export const UNWRAP = "__0_unwrap";
/** The pipes and the globals. */
export const SHARED = "__0_shared";

export class ViewVariables {
  /** The names that follow a dot anywhere in the view. `0` stands for any index. */
  readonly keys: Set<string | 0> = new Set(["", 0]);
  /** The names that `.value` follows anywhere in the view. */
  readonly valued: Set<string | 0> = new Set();
  /** A local has one variable for each way in which it is spelt, such as `index`, `$index` and `i`. */
  readonly locals: Map<ViewLocal, Map<string, string>> = new Map();
  #members = new Map<string, { variable: string; spot: Spot | undefined }>();
  #count = 0;

  /** `instance` is code that has the type of the component's instance. */
  constructor(readonly tag: string, readonly facts: ComponentFacts, readonly instance: string) {}

  variable(name: string): string {
    return `__${++this.#count}_${name.replace(/[^\p{ID_Continue}$]/gu, "_")}`;
  }

  local(local: ViewLocal, spelling: string = local.name): string {
    const first = () => new Map([[local.name, this.variable(local.name)]]);
    return cached(cached(this.locals, local, first), spelling, () => this.variable(spelling));
  }

  /** The statement that declares a local. Its other spellings are only known once all is read. */
  declare(local: ViewLocal, value: Code): Code {
    const variable = this.local(local);
    const others = (): Code =>
      [...this.locals.get(local)!.values()].slice(1).map((other) => `, ${other} = ${variable}`);
    return [`const ${variable} = `, value, silent(others), ";\n"];
  }

  /** The variable for a member, a pipe or a global. Only its first use is told that there is none. */
  member(name: string, spot: Spot | undefined): string {
    const member = cached(this.#members, name, () => ({ variable: this.variable(name), spot }));
    member.spot ??= spot;
    return member.variable;
  }

  /** The code for a member, a pipe or a global as it is, and not unwrapped. */
  rawMember(name: string, spot: Spot | undefined): Code {
    const { members, isOpen, props } = this.facts;
    // Only the instance itself shows what is private.
    if (members.has(name)) return silent(memberOf(this.instance, name));
    const code = memberOf(`${M}.scope(${SHARED}, ${this.instance})`, name);
    return standsFor(spot, code, (fault) => {
      const guess = nearest(name, [...members].filter(Boolean)) ?? suggestionIn(fault);
      if (!spot || !NO_MEMBER.includes(fault.code) || props.has(name) || (isOpen && !guess)) return;
      const advice = members.has(`#${name}`) ? `; a view cannot see #${name}` : didYouMean(guess);
      return { code: CODES.name, message: `<${this.tag}> has no member or pipe ${name}${advice}` };
    });
  }

  /** The value of what the view calls `name`, with its signals unwrapped. */
  unwrapped(name: string, value: Code): Code {
    // Whether `.value` follows the name is only known once all of the view has been read.
    return [() => this.valued.has(name) ? `${UNWRAP}.bothWays(` : `${UNWRAP}(`, value, ")"];
  }

  /** The statements that go before the view's own, once all of it has been read. */
  preamble(): Code {
    const list = (keys: Set<string | 0>): string =>
      `[${[...keys].map((key) => key === 0 ? `${M}.number` : quoted(key))}]`;
    return [
      silent(`const ${UNWRAP} = ${M}.seer(${list(this.keys)}, ${list(this.valued)});\n`),
      [...this.#members].map((
        [name, { variable, spot }],
      ) => [`const ${variable} = `, this.unwrapped(name, this.rawMember(name, spot)), ";\n"]),
    ];
  }
}
