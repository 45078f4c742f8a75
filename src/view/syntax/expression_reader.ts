import { decodeEntities, encodedOffset } from "./entities.ts";
import { PluggedParser } from "./jsep.ts";
import { matchAt, MAX_DEPTH, type SourceSpan, type ViewSource } from "./source.ts";
import type { ParsedExpression } from "./tree.ts";

/** A long chain such as `a + b + …` nests too, though it has no brackets. */
const MAX_EXPRESSION_LENGTH = 2000;

const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const ASSIGNMENT = /(\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=(?![=>])/y;
const STEP = /\+\+|--/y;
/** How Angular starts a pipe. */
const BAR_AND_NAME = /\|\s*([\p{ID_Start}$_][\p{ID_Continue}$.]*)/uy;

/**
 * Reads expressions, and the words around them in a block's head.
 *
 * Arrows and assignments are read here, since jsep's plugins take them for binary operators, and so
 * misread `x => x ** 2`, `x => total += x` and `() => a ? b : c`.
 */
export class ExpressionReader extends PluggedParser {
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

  override throwError(problem: string): never {
    return this.#source.fail(this.at, problem);
  }

  override gobbleSpaces(): void {
    while (this.char && !this.char.trim()) this.index++;
  }

  override gobbleIdentifier(): ParsedExpression {
    return { type: "Identifier", at: this.at, name: this.name() };
  }

  override gobbleExpression(): ParsedExpression | false {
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

  override gobbleToken(): ParsedExpression | false {
    if (++this.#depth > MAX_DEPTH) this.throwError(`this nests over ${MAX_DEPTH} deep`);
    const prefix = this.take(STEP) ?? this.take(/typeof(?![\w$])/y);
    const { at } = this;
    let node = prefix ? this.#required(this.gobbleToken()) : super.gobbleToken();
    if (node) {
      node.at ??= at;
      const operator = prefix ?? this.take(STEP);
      const type = operator === "typeof" ? "UnaryExpression" : "UpdateExpression";
      if (operator) node = { type, at, operator, argument: node, prefix: !!prefix };
    }
    this.#depth--;
    return node;
  }

  override gobbleGroup(): ParsedExpression | false {
    if (this.take(/\(\s*\)(?=\s*=>)/y)) return { type: "SequenceExpression", expressions: [] };
    // Brackets end an optional chain.
    return { ...this.#required(super.gobbleGroup()), isGrouped: true };
  }

  #whole(): ParsedExpression {
    return this.#required(this.gobbleExpression());
  }

  #unpiped(): ParsedExpression | false {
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

  #required(node: ParsedExpression | false): ParsedExpression {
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
