import jsep from "jsep";
import { decodeEntities, encodedOffset } from "./entities.ts";
import { matchAt, MAX_DEPTH, type SourceSpan, type ViewSource } from "./source.ts";
import type { ParsedEntry, ParsedExpression } from "./tree.ts";

/** A method of jsep's gives `false` where it finds no expression. */
type Gobbled = ParsedExpression | false;

/** jsep's parser class, which its own types leave out. */
declare class JsepParser {
  constructor(text: string);
  expr: string;
  index: number;
  get char(): string;
  throwError(problem: string): never;
  gobbleExpressions(untilCharCode?: number): ParsedExpression[];
  gobbleBinaryExpression(): Gobbled;
  gobbleBinaryOp(): string | false;
  gobbleToken(): Gobbled;
  gobbleTokenProperty(node: ParsedExpression): ParsedExpression;
  gobbleStringLiteral(): ParsedExpression & { raw: string };
  gobbleGroup(): Gobbled;
}

const { Jsep } = jsep as unknown as { Jsep: typeof JsepParser };

/** A long chain such as `a + b + …` nests too, though it has no brackets. */
const MAX_EXPRESSION_LENGTH = 2000;

const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const ASSIGNMENT = /(\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=(?![=>])/y;
const STEP = /\+\+|--/y;
/** From a template string's start, or a `}` in it, to its next `${` or its end. */
const TEMPLATE_TEXT = /.((?:\\[^]|[^\\])*?)(`|\$\{)/y;
/** How Angular starts a pipe. */
const BAR_AND_NAME = /\|\s*([\p{ID_Start}$_][\p{ID_Continue}$.]*)/uy;

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{((?:10|0?[\da-f])?[\da-f]{1,4})\}|([^]))/gi;
const ESCAPED: Record<string, string> = {
  ...{ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v" },
  ...{ 0: "\0", "\n": "" },
};

/** Reads a string's escapes, of which jsep does not know `\u` and `\x`. */
function unescape(raw: string): string {
  return raw.replace(
    ESCAPE,
    (_, byte, unit, point, letter) =>
      letter
        ? ESCAPED[letter] ?? letter
        : String.fromCodePoint(parseInt(byte ?? unit ?? point, 16)),
  );
}

/**
 * Reads expressions, and the words around them in a block's head.
 *
 * It adds to jsep by overriding its methods, and uses none of its plugins. Registering one would
 * change jsep for the whole app, and those for arrows and assignments take them for binary operators,
 * and so misread `x => x ** 2`, `x => total += x` and `() => a ? b : c`.
 */
export class ExpressionReader extends Jsep {
  #source: ViewSource;
  #span: SourceSpan;
  #depth = 0;

  constructor(source: ViewSource, span: SourceSpan) {
    super(decodeEntities(span.text));
    this.#source = source;
    this.#span = span;
    if (span.text.length > MAX_EXPRESSION_LENGTH) {
      this.throwError(`this has over ${MAX_EXPRESSION_LENGTH} characters; move it to a method`);
    }
  }

  /** Where the reader is in the source. */
  get at(): number {
    return this.#span.at + encodedOffset(this.#span.text, Math.min(this.index, this.expr.length));
  }

  /** Moves past a sticky `pattern`, if that comes next, and returns its text. */
  take(pattern: RegExp): string | undefined {
    this.gobbleSpaces();
    const text = matchAt(pattern, this.expr, this.index)?.[0];
    this.index += text?.length ?? 0;
    return text;
  }

  expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ??
      this.throwError(`expected ${what}${this.char && `, not "${this.char}"`}`);
  }

  name(): string {
    return this.expect(NAME, "a name");
  }

  expression(): ParsedExpression {
    return this.#source.recover(() => this.#whole(), this);
  }

  /** Returns `result`, if all of the text has been read. */
  end<T>(result: T): T {
    this.take(/;/y);
    this.gobbleSpaces();
    if (this.char) this.#source.recover(() => this.#unexpected());
    return result;
  }

  /** These two would run the plugins that an app has registered for its own use of jsep. */
  searchHook(): void {}
  runHook(_name: string, node: Gobbled): Gobbled {
    return node;
  }

  override throwError(problem: string): never {
    return this.#source.fail(this.at, problem);
  }

  gobbleSpaces(): void {
    while (this.char && !this.char.trim()) this.index++;
  }

  gobbleIdentifier(): ParsedExpression {
    return { type: "Identifier", at: this.at, name: this.name() };
  }

  gobbleExpression(): Gobbled {
    let node = this.#unpiped();
    if (!node) return node;
    while (this.take(/\|>/y)) {
      const callee = this.#required(this.gobbleToken());
      const values: ParsedExpression[] = [node];
      while (this.take(/:/y)) values.push(this.#required(this.gobbleBinaryExpression()));
      node = { type: "CallExpression", at: callee.at, callee, arguments: values, isPipe: true };
    }
    // jsep would take `a b` for two expressions.
    return ",;:)]}".includes(this.char) ? node : this.#unexpected();
  }

  override gobbleBinaryOp(): string | false {
    this.gobbleSpaces();
    const { expr, index } = this;
    const name = matchAt(BAR_AND_NAME, expr, index)?.[1];
    if (name) {
      this.throwError(
        `| is a bitwise or; for a pipe, write |> ${name}, and for an or, | (${name})`,
      );
    }
    return !expr.startsWith("|>", index) && !matchAt(ASSIGNMENT, expr, index) &&
      super.gobbleBinaryOp();
  }

  override gobbleStringLiteral(): ParsedExpression & { raw: string } {
    const { raw } = super.gobbleStringLiteral();
    return { type: "Literal", value: unescape(raw.slice(1, -1)), raw };
  }

  override gobbleToken(): Gobbled {
    if (++this.#depth > MAX_DEPTH) this.throwError(`this nests over ${MAX_DEPTH} deep`);
    const prefix = this.take(STEP) ?? this.take(/typeof(?![\w$])/y);
    const { at, char } = this;
    let node: Gobbled;
    if (prefix) node = this.#required(this.gobbleToken());
    else if (char === "{") node = this.gobbleTokenProperty(this.#object());
    else if (char === "`") node = this.gobbleTokenProperty(this.#templateString(at));
    else if (this.take(/\.\.\./y)) node = { type: "SpreadElement", argument: this.#whole() };
    else node = super.gobbleToken();
    if (node) {
      node.at ??= at;
      const operator = prefix ?? this.take(STEP);
      const type = operator === "typeof" ? "UnaryExpression" : "UpdateExpression";
      if (operator) node = { type, at, operator, argument: node, prefix: !!prefix };
    }
    this.#depth--;
    return node;
  }

  override gobbleGroup(): Gobbled {
    if (this.take(/\(\s*\)(?=\s*=>)/y)) return { type: "SequenceExpression", expressions: [] };
    // Brackets end an optional chain.
    return { ...this.#required(super.gobbleGroup()), isGrouped: true };
  }

  #object(): ParsedExpression {
    const properties: ParsedEntry[] = [];
    for (this.index++; !this.take(/\}/y); this.take(/,/y)) {
      const first = this.gobbleExpression() || this.throwError("missing }");
      if (first.type === "SpreadElement") properties.push(first);
      else {
        // A computed key has been read as an array.
        const computed = first.type === "ArrayExpression";
        const key = computed
          ? first.elements[0]
          : /^(Identifier|Literal)/.test(first.type) && first;
        const value = this.take(/:/y) ? this.#whole() : "name" in first && first;
        if (!key || !value) return this.#source.fail(first.at!, 'expected "key: value"');
        properties.push({ type: "Property", key, computed, value });
      }
    }
    return { type: "ObjectExpression", properties };
  }

  #templateString(at: number): ParsedExpression {
    const texts: string[] = [];
    const expressions: ParsedExpression[] = [];
    for (;;) {
      const [all, text, end] = matchAt(TEMPLATE_TEXT, this.expr, this.index) ??
        this.throwError("Unclosed `");
      this.index += all.length;
      texts.push(unescape(text));
      if (end === "`") return { type: "TemplateLiteral", texts, expressions };
      expressions.push(...this.gobbleExpressions("}".charCodeAt(0)));
      if (!this.char) this.throwError("unclosed ${");
      if (expressions.length !== texts.length) {
        this.#source.fail(at, "each ${} needs one expression");
      }
    }
  }

  #whole(): ParsedExpression {
    return this.#required(this.gobbleExpression());
  }

  #unpiped(): Gobbled {
    this.gobbleSpaces();
    const { at } = this;
    const left = this.gobbleBinaryExpression();
    if (!left) return left;
    left.at ??= at;
    if (this.take(/=>/y)) {
      const params = left.type === "SequenceExpression" ? left.expressions : [left];
      return { type: "ArrowFunctionExpression", at, params, body: this.#whole() };
    }
    const operator = this.take(ASSIGNMENT);
    if (operator) {
      return { type: "AssignmentExpression", at, operator, left, right: this.#whole() };
    }
    if (!this.take(/\?/y)) return left;
    const consequent = this.#required(this.#unpiped());
    this.expect(/:/y, '":"');
    const alternate = this.#required(this.#unpiped());
    return { type: "ConditionalExpression", at, test: left, consequent, alternate };
  }

  #required(node: Gobbled): ParsedExpression {
    return node || this.throwError("expected an expression");
  }

  #unexpected(): never {
    if (matchAt(/as\s/y, this.expr, this.index)) {
      this.throwError('a view has no "as"; to name a value, write @let name = value; above');
    }
    return this.throwError(`unexpected "${this.char}"`);
  }
}

/** Reads a span that holds one expression and no more. */
export function readExpression(source: ViewSource, span: SourceSpan): ParsedExpression {
  const reader = new ExpressionReader(source, span);
  return reader.end(reader.expression());
}

/** Reads a handler, whose expressions have `;` or `,` between them. */
export function readStatements(source: ViewSource, span: SourceSpan): ParsedExpression[] {
  return [source.recover(() => new ExpressionReader(source, span).gobbleExpressions())].flat();
}
