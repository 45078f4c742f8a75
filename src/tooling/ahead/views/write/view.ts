// The writer that runs in a build. It turns an analysed view into source that does what the closures
// of `view/compiler/` do, file for file. Each scope of the analysis becomes a function.
import { analyseView } from "../../../../view/analysis/analyse.ts";
import {
  type LetDeclaration,
  type ScopedBlock,
  templateOf,
  type TemplateValue,
  type ViewBlock,
  type ViewLocal,
  type ViewNodeOf,
} from "../../../../view/analysis/tree.ts";
import type { ViewSource } from "../../../../view/syntax/source.ts";
import { quoted } from "../../generated.ts";
import { writeBinding } from "./bindings.ts";
import { sharedValue, write, writeRaw } from "./expression.ts";
import {
  arrow,
  HOST,
  type KnownOptions,
  list,
  OPTIONS,
  SELF,
  SourceWriter,
  templateLiteral,
  type ViewHelper,
} from "./writer.ts";

/**
 * The code that `compiledView` takes, on one line. It names nothing outside itself but `globalThis`
 * and what `helper` gives. A mistake in the view goes to the source's `fail`.
 */
export function writeView(
  source: ViewSource,
  options: KnownOptions,
  helper: (name: ViewHelper) => string,
): string {
  const view = analyseView(source, options.directives);
  const out = new SourceWriter(source, options, helper);
  const check = (name: ViewHelper, ...values: string[]): string =>
    `${out.call(name, SELF, HOST, ...values)};`;
  for (const [name, at] of view.pipes) {
    const own = sharedValue(name, out);
    out.setup.push(
      (own ? `if (!${own}) ` : "") + check("requirePipe", quoted(name), out.failAt(at)),
    );
  }
  for (const [name, at] of view.loopLocals) {
    out.setup.push(check("refuseMember", quoted(name), out.failAt(at)));
  }
  out.setup.push(check("requireMembers", list([...view.members].map(quoted)), `${OPTIONS}.pipes`));
  const render = out.function([], () => writeBody(view, out.setup, out));
  return arrow([OPTIONS], out.constants, arrow([SELF, HOST], out.setup, render));
}

/** For a whole view, or a loop's row. The declarations of its `#name`s go into `statements`. */
function writeBody(body: ScopedBlock, statements: string[], out: SourceWriter): string {
  for (const local of body.locals) {
    const code = local.kind === "element"
      ? `${out.keep(out.constants, "signalOf", out.call("elementSignals"))}()`
      : local.fragment && writeContent(local.fragment.content, out, local.fragment.lets);
    if (code) statements.push(`const ${out.local(local)} = ${code};`);
  }
  return writeBlock(body, out);
}

function writeContent(
  content: ScopedBlock,
  out: SourceWriter,
  lets: LetDeclaration[] = [],
): string {
  const enter = ([first, ...rest]: LetDeclaration[]): string =>
    first
      ? writeLet(first, () => enter(rest), out)
      : out.callback(content.locals, () => writeBlock(content, out));
  return lets.length ? out.function(["...all"], () => `${enter(lets)}(...all)`) : enter([]);
}

function writeLet(
  { local, value }: LetDeclaration,
  writeRest: () => string,
  out: SourceWriter,
): string {
  return `${out.function([out.local(local)], writeRest)}(${write(value, out)})`;
}

function writeBlock({ children, isSvg }: ViewBlock, out: SourceWriter): string {
  const [texts, values] = templateOf(children);
  const codes = values.map((value) => writeValue(value, out));
  // A row or a branch that is one binding needs no template around it.
  if (codes.length === 1 && !texts.join("")) return codes[0];
  return out.helper(isSvg ? "svg" : "html") + templateLiteral(texts, codes);
}

function writeValue(node: TemplateValue, out: SourceWriter): string {
  switch (node.kind) {
    case "raw":
      return writeRaw(node.value, out);
    case "text":
      return out.call("shown", writeRaw(node.value, out));
    case "css":
      return out.call("cssValue", write(node.value, out));
    case "choice": {
      const { subject, branches } = node;
      const held = subject && out.temporary();
      const start = subject ? `${held} = ${write(subject, out)}, ` : "";
      const cases = branches.map((one) =>
        one.test
          ? `${write(one.test, out)}${held ? ` === ${held}` : ""} ? ${writeBlock(one, out)} : `
          : ""
      );
      const otherwise = branches.find(({ test }) => !test);
      return `(${start}${cases.join("")}${
        otherwise ? writeBlock(otherwise, out) : out.helper("nothing")
      })`;
    }
    case "loop":
      return writeLoop(node, out);
    case "let":
      return writeLet(node, () => writeBlock(node.rest, out), out);
    case "directive": {
      const value = node.value ? write(node.value, out) : "void 0";
      return `${out.directive(node.name)}(${value}, ${writeContent(node.content, out)})`;
    }
    default:
      return writeBinding(node, out);
  }
}

function writeLoop(node: ViewNodeOf<"loop">, out: SourceWriter): string {
  const { row, track, empty, over } = node;
  const count = out.variable("count");
  /** A function for `each`. It takes the index only if it depends on it. */
  function callback(locals: ViewLocal[], writeResult: (statements: string[]) => string): string {
    out.variables.set(locals[2], count);
    const parameters = locals.slice(0, locals[1].isUsed ? 2 : 1);
    return out.function(parameters.map((local) => out.local(local)), writeResult);
  }
  const callbacks = [callback(row.locals, (statements) => writeBody(row, statements, out))];
  if (track) callbacks.unshift(callback(track.locals, () => write(track.key, out)));
  const loop = out.call(
    "loop",
    `${node.isCounted}`,
    arrow([count], [], list(callbacks)),
    ...empty ? [out.function([], () => writeBlock(empty, out))] : [],
  );
  const items = (node.isDirect ? writeRaw : write)(node.items, out);
  if (over === "stream") return out.call("streamItems", items, loop);
  return `${loop}(${over === "keys" ? `globalThis.Object.keys(${items} ?? {})` : items})`;
}
