/**
 * The writer that runs in the page. It turns an analysed view into `html` templates, with a closure
 * for each of their values, so it needs no `eval`. Each scope of the analysis becomes a `Frame`.
 */
import { nothing } from "lit-html";
import { html, svg } from "../../core/template/html.ts";
import { camelCase } from "../../core/template/names.ts";
import { asSource } from "../../core/template/source.ts";
import { analyseView } from "../analysis/analyse.ts";
import {
  type LetDeclaration,
  type ScopedBlock,
  templateOf,
  type TemplateValue,
  type ViewBlock,
  type ViewLocal,
  type ViewNodeOf,
} from "../analysis/tree.ts";
import { cssValue } from "../directives/css_value.ts";
import { elementSignals } from "../directives/reference.ts";
import { streamItems } from "../directives/stream_items.ts";
import type { StructuralDirective, ViewOptions } from "../options.ts";
import type { CompiledView } from "../runtime/feature.ts";
import { loop, type RowCallback, type RowCallbacks } from "../runtime/loop.ts";
import { refuseMember, requireMembers, requirePipe } from "../runtime/names.ts";
import { shown } from "../runtime/text.ts";
import type { ViewSource } from "../syntax/source.ts";
import { compileBinding } from "./bindings.ts";
import {
  childFrame,
  type Compilation,
  compile,
  compileRaw,
  type Frame,
  type Getter,
} from "./expression.ts";

export function compileView(source: ViewSource, options: ViewOptions = {}): CompiledView {
  const directives = new Map(
    Object.entries(options.directives ?? {}).map(([name, value]) => [camelCase(name), value]),
  );
  const view = analyseView(source, directives);
  const { members, pipes, loopLocals } = view;
  const shared = { ...view.shared, ...options.pipes };
  const render = compileBody(view, { source, shared, directives, slots: view.locals.length });
  return (instance, host) => {
    for (const [name, at] of pipes) {
      if (Object.hasOwn(shared, name)) continue;
      requirePipe(instance, host, name, (problem) => source.fail(at, problem));
    }
    for (const [name, at] of loopLocals) {
      refuseMember(instance, host, name, (problem) => source.fail(at, problem));
    }
    requireMembers(instance, host, members, options.pipes);
    const frame: Frame = { instance, host, parent: undefined, values: [] };
    return () => render(frame);
  };
}

/** For a whole view, or a loop's row. */
function compileBody(body: ScopedBlock, view: Compilation): Getter {
  const declarations: [slot: number, make: Getter][] = [];
  for (const { slot, kind, fragment } of body.locals) {
    if (kind === "element") declarations.push([slot, elementSignals()]);
    else if (fragment) {
      declarations.push([slot, compileContent(fragment.content, view, fragment.lets)]);
    }
  }
  const get = compileBlock(body, view);
  if (!declarations.length) return get;
  return (frame) => {
    // Not at first use: `elementSignals` goes by who is rendering, and that may be an inner row.
    for (const [slot, make] of declarations) frame.values[slot] ??= make(frame);
    return get(frame);
  };
}

function compileContent(
  content: ScopedBlock,
  view: Compilation,
  lets: LetDeclaration[] = [],
): Getter<(...values: unknown[]) => unknown> {
  const steps = lets.map((declaration) => compileLet(declaration, view));
  const get = compileBlock(content, view);
  return (frame) => (...values) =>
    get(childFrame(steps.reduce((outer, enter) => enter(outer), frame), values));
}

function compileLet({ value }: LetDeclaration, view: Compilation): Getter<Frame> {
  const get = compile(value, view);
  return (frame) => childFrame(frame, [get(frame)]);
}

function compileBlock({ children, isSvg }: ViewBlock, view: Compilation): Getter {
  const [texts, values] = templateOf(children);
  const getters = values.map((value) => compileValue(value, view));
  const [a, b, c] = getters;
  // A row or a branch that is one binding needs no template around it.
  if (getters.length === 1 && !texts.join("")) return a;
  const strings = asSource(texts);
  const tag = isSvg ? svg : html;
  // Most templates are small, and these need no list of arguments.
  if (getters.length === 1) return (frame) => tag(strings, a(frame));
  if (getters.length === 2) return (frame) => tag(strings, a(frame), b(frame));
  if (getters.length === 3) return (frame) => tag(strings, a(frame), b(frame), c(frame));
  return (frame) => {
    const values = new Array(getters.length);
    for (let at = 0; at < getters.length; at++) values[at] = getters[at](frame);
    return tag(strings, ...values);
  };
}

function compileValue(node: TemplateValue, view: Compilation): Getter {
  switch (node.kind) {
    case "raw":
      return compileRaw(node.value, view);
    case "text": {
      const get = compileRaw(node.value, view);
      return (frame) => shown(get(frame));
    }
    case "css": {
      const get = compile(node.value, view);
      return (frame) => cssValue(get(frame));
    }
    case "choice": {
      const getSubject = node.subject && compile(node.subject, view);
      const tests = node.branches.map(({ test }) => test && compile(test, view));
      const bodies = node.branches.map((branch) => compileBlock(branch, view));
      const otherwise = bodies[tests.indexOf(undefined)];
      return (frame) => {
        const value = getSubject?.(frame);
        for (let at = 0; at < tests.length; at++) {
          const test = tests[at];
          if (test && (getSubject ? test(frame) === value : test(frame))) return bodies[at](frame);
        }
        return otherwise ? otherwise(frame) : nothing;
      };
    }
    case "loop":
      return compileLoop(node, view);
    case "let": {
      const enter = compileLet(node, view);
      const rest = compileBlock(node.rest, view);
      return (frame) => rest(enter(frame));
    }
    case "directive": {
      const directive = view.directives.get(node.name) as StructuralDirective;
      const value = node.value && compile(node.value, view);
      const content = compileContent(node.content, view);
      return (frame) => directive(value?.(frame), content(frame));
    }
    default:
      return compileBinding(node, view);
  }
}

function compileLoop(node: ViewNodeOf<"loop">, view: Compilation): Getter {
  const { row, track, over, isCounted } = node;
  /** Gives what makes a function for `each`. That takes the index only if it depends on it. */
  const callback =
    ([, index]: ViewLocal[], get: Getter) => (frame: Frame, count: number): RowCallback =>
      index.isUsed
        ? (item, index) => get(childFrame(frame, [item, index, count]))
        : (item) => get(childFrame(frame, [item, 0, count]));
  const makers = [callback(row.locals, compileBody(row, view))];
  if (track) makers.unshift(callback(track.locals, compile(track.key, view)));
  const empty = node.empty && compileBlock(node.empty, view);
  const loopOf = (frame: Frame): (items: unknown) => unknown =>
    loop(
      isCounted,
      (count) => makers.map((make) => make(frame, count)) as RowCallbacks,
      empty && (() => empty(frame)),
    );
  const get = (node.isDirect ? compileRaw : compile)(node.items, view);
  if (over === "items") return (frame) => loopOf(frame)(get(frame));
  if (over === "keys") return (frame) => loopOf(frame)(Object.keys(get(frame) ?? {}));
  return (frame) => streamItems(get(frame), loopOf(frame));
}
