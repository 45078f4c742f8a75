// Writes an expression as JavaScript. Each result has brackets around it unless it needs none, so
// precedence plays no part, and TypeScript cannot take `a < b > (c)` for a call.
import { pipes } from "../../../../services/pipes/pipes.ts";
import { builtIns } from "../../../../view/analysis/scope.ts";
import {
  type Assignable,
  calleeName,
  type Expression,
  type ExpressionOf,
  isLink,
  lastName,
  type ListItem,
  mayBeSignal,
  type ObjectEntry,
  readsValue,
} from "../../../../view/analysis/tree.ts";
import { quoted } from "../../generated.ts";
import { list, memberOf, OPTIONS, SELF, type SourceWriter, templateLiteral } from "./writer.ts";

const BUILT_INS = builtIns();

/** Writes an expression. A signal gives its value. */
export function write(node: Expression, out: SourceWriter): string {
  const code = writeRaw(node, out);
  return mayBeSignal(node) ? out.call("valueOf", code) : code;
}

/** Like {@linkcode write}, but a result that is a signal stays one, for a binding to follow. */
export function writeRaw(node: Expression, out: SourceWriter): string {
  const part = (child: Expression): string => write(child, out);
  switch (node.type) {
    case "InvalidExpression":
      return out.source.fail(node.at, "the build cannot compile this");
    case "ThisExpression":
      return SELF;
    case "Literal":
      if (typeof node.value === "string") return quoted(node.value);
      // `undefined` and `Infinity` are names, which the script may have taken.
      return node.value === undefined
        ? "void 0"
        : `(${node.value === Infinity ? "1 / 0" : node.value})`;
    case "Local": {
      const { kind, value } = node.local;
      const code = value ? part(value) : out.local(node.local);
      if (kind === "element") return `${code}.value`;
      // Each read makes a new function, so a component that is given it renders when the view does.
      return kind ? `((...all) => ${code}(...all))` : code;
    }
    case "Identifier": {
      const member = memberOf(SELF, node.name);
      const other = node.loopLocal ? writeRaw(node.loopLocal, out) : sharedValue(node.name, out);
      return other ? `(${quoted(node.name)} in ${SELF} ? ${member} : ${other})` : member;
    }
    case "MemberExpression":
    case "CallExpression": {
      // JavaScript's own `?.` cannot skip the calls that unwrap signals, so each becomes a test.
      const skips: string[] = [];
      const code = writeLink({ ...node, isGrouped: false }, out, skips);
      return skips.length ? `(${skips.join(" || ")} ? void 0 : ${code})` : code;
    }
    case "UnaryExpression":
      return `(${node.operator} ${part(node.argument)})`;
    case "BinaryExpression":
      return `(${part(node.left)} ${node.operator} ${part(node.right)})`;
    case "ConditionalExpression":
      return `(${part(node.test)} ? ${part(node.consequent)} : ${part(node.alternate)})`;
    case "SequenceExpression":
      return `(${list(writeItems(node.elements, out))}.pop())`;
    case "ArrayExpression":
      return list(writeItems(node.elements, out));
    case "ObjectExpression":
      return `({ ${writeItems(node.properties, out).join(", ")} })`;
    case "TemplateLiteral":
      return templateLiteral(node.texts, node.expressions.map(part));
    case "ArrowFunctionExpression":
      return out.callback(node.locals, () => part(node.body));
    case "AssignmentExpression":
      return `(${writeAssignee(node.left, out)} ${node.operator} ${part(node.right)})`;
    case "UpdateExpression": {
      const target = writeAssignee(node.argument, out);
      return node.prefix ? `(${node.operator}${target})` : `(${target}${node.operator})`;
    }
  }
}

/** The variable for the pipe or the global of this name, if there may be one. */
export function sharedValue(name: string, out: SourceWriter): string | undefined {
  const candidates: string[] = [];
  if (out.options.mayHavePipe(name)) {
    const own = out.constant("pipes", `{ ...${OPTIONS}.pipes }`);
    candidates.push(out.call("ownEntry", own, quoted(name)));
  }
  if (name === "async") candidates.push(out.helper("asyncPipe"));
  else if (Object.hasOwn(pipes, name)) candidates.push(memberOf(out.helper("pipes"), name));
  // The script may have a `Date` of its own.
  else if (Object.hasOwn(BUILT_INS, name)) candidates.push(memberOf("globalThis", name));
  return candidates.length ? out.constant(name, candidates.join(" ?? ")) : undefined;
}

/** Every key is computed, or `__proto__` would set the prototype. */
function writeItems(items: (ListItem | ObjectEntry)[], out: SourceWriter): string[] {
  return items.map((item) => {
    if (item.type === "Property") return `[${write(item.key, out)}]: ${write(item.value, out)}`;
    return item.type === "SpreadElement" ? `...${write(item.argument, out)}` : write(item, out);
  });
}

/** Writes a chain such as `a?.b.c()` up to `node`, and adds the test for each `?.` to `skips`. */
function writeLink(node: Expression, out: SourceWriter, skips: string[]): string {
  if (!isLink(node) || node.isGrouped) return writeRaw(node, out);
  function unlessMissing(code: string): string {
    const held = out.temporary();
    skips.push(`(${held} = ${code}) == null`);
    return held;
  }
  if (node.type === "MemberExpression") {
    const base = writeLink(node.object, out, skips);
    const object = readsValue(node) ? base : out.call("valueOf", base);
    return writeMember(node.optional ? unlessMissing(object) : object, node, out);
  }
  const { callee } = node;
  if (callee.type === "Local" && callee.local.kind === "fragment") {
    return `${out.local(callee.local)}(${writeItems(node.arguments, out).join(", ")})`;
  }
  let self = SELF;
  let held: string;
  if (callee.type === "MemberExpression" && !callee.isGrouped) {
    const object = out.call("valueOf", writeLink(callee.object, out, skips));
    self = callee.optional ? unlessMissing(object) : out.temporary();
    held = writeMember(callee.optional ? self : `(${self} = ${object})`, callee, out);
  } else {
    held = writeLink(callee, out, skips);
    const pipe = node.isPipe && !isLink(callee) && sharedValue(calleeName(callee), out);
    if (pipe) held = out.call("pipeOf", held, pipe);
  }
  const values = [held, quoted(calleeName(callee)), out.failAt(callee.at)];
  const found = node.optional
    ? unlessMissing(out.call("callable", ...values, "true"))
    : out.call("callable", ...values);
  return `${found}.call(${[self, ...writeItems(node.arguments, out)].join(", ")})`;
}

function writeMember(
  object: string,
  node: ExpressionOf<"MemberExpression">,
  out: SourceWriter,
): string {
  const name = lastName(node);
  return name ? memberOf(object, name) : `${object}[${write(node.property, out)}]`;
}

/** Writes what is assigned to, as a pair of an object and a key. */
export function writeTarget(node: Assignable, out: SourceWriter): string {
  return node.type === "MemberExpression"
    ? out.call("memberTarget", writeRaw(node.object, out), write(node.property, out))
    : out.call("localTarget", writeRaw(node, out), quoted(lastName(node)!), out.failAt(node.at));
}

/** The same, for the left of an `=`. */
function writeAssignee(node: Assignable, out: SourceWriter): string {
  const target = out.temporary();
  return `(${target} = ${writeTarget(node, out)})[0][${target}[1]]`;
}
