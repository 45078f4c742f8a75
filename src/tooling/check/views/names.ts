// The names of a view, as constants. TypeScript then narrows them as it does any other.
import { type Code, memberOf, quoted, silent, standsFor } from "../code/code.ts";
import { didYouMean, NO_MEMBER, suggestionIn } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import type { ComponentFacts } from "../elements/facts.ts";
import { nearest } from "../elements/nearest.ts";
import { CODES, type Spot } from "../report.ts";

/** Unwraps a value's signals. It, and the names that it needs, are declared by `Names.preamble`. */
export const SEE = "__0_see";
/** The pipes and the globals. */
export const SHARED = "__0_shared";

export interface Local {
  variable: string;
  isFragment?: boolean;
}

export type Locals = ReadonlyMap<string, Local>;

/** What one view names. */
export class Names {
  /** What follows a dot. `0` stands for any index. */
  readonly keys: Set<string | 0> = new Set(["", 0]);
  /** What `.value` follows. */
  readonly valued: Set<string | 0> = new Set();
  #tag: string;
  #facts: ComponentFacts & { instance: string };
  #members = new Map<string, { variable: string; spot: Spot | undefined }>();
  #count = 0;

  constructor(tag: string, facts: ComponentFacts & { instance: string }) {
    this.#tag = tag;
    this.#facts = facts;
  }

  /** A name for a variable. A message has it without the number. */
  variable(name: string): string {
    return `__${++this.#count}_${name.replace(/[^\p{ID_Continue}$]/gu, "_")}`;
  }

  isDeclared(name: string): boolean {
    return this.#facts.members.has(name);
  }

  /** The variable for a member, a pipe or a global. Only its first use is told that there is none. */
  member(name: string, spot: Spot | undefined): string {
    if (!this.#members.has(name)) this.#members.set(name, { variable: this.variable(name), spot });
    const member = this.#members.get(name)!;
    member.spot ??= spot;
    return member.variable;
  }

  /** The code for a member, a pipe or a global as it is, and not unwrapped. */
  held(name: string, spot: Spot | undefined): Code {
    const { instance, members, isOpen, props } = this.#facts;
    // Only the instance itself shows what is private.
    if (members.has(name)) return silent(memberOf(instance, name));
    const code = memberOf(`${M}.scope(${SHARED}, ${instance})`, name);
    return standsFor(spot, code, (fault) => {
      const guess = nearest(name, [...members].filter(Boolean)) ?? suggestionIn(fault);
      if (!spot || !NO_MEMBER.includes(fault.code) || props.has(name) || (isOpen && !guess)) return;
      const advice = members.has(`#${name}`) ? `; a view cannot see #${name}` : didYouMean(guess);
      return { code: CODES.name, message: `<${this.#tag}> has no member or pipe ${name}${advice}` };
    });
  }

  /** The statement that gives `variable` the value of what the view calls `name`. */
  declaration(variable: string, name: string, value: Code): Code {
    // Whether `.value` follows the name is only known once all of the view has been read.
    const seer = (): string => this.valued.has(name) ? `${SEE}.bothWays` : SEE;
    return [`const ${variable} = `, seer, "(", value, ");\n"];
  }

  /** The statements that go before the view's own, once all of it has been read. */
  preamble(): Code {
    const list = (keys: Set<string | 0>): string =>
      `[${[...keys].map((key) => key === 0 ? `${M}.number` : quoted(key))}]`;
    return [
      silent(`const ${SEE} = ${M}.seer(${list(this.keys)}, ${list(this.valued)});\n`),
      [...this.#members].map(([name, { variable, spot }]) =>
        this.declaration(variable, name, this.held(name, spot))
      ),
    ];
  }
}
