// Compiles Mortise's decorators, so that the bundler adds no helpers for standard decorators:
//
//   @Component(options) class A {        const $0 = new ClassDecorators(Component(options)); class A {
//     @Prop() size = 1;                    [$0.field("size", Prop())] = 1;
//   }                                    } $0.applyTo(A, "A");
//
// A computed key is evaluated when a decorator would be, and in the same scope. So every expression
// stays where it was written, and with it the lines of errors and the source map.
import type { Node } from "../../compiler/syntax.ts";
import type { Edit, Stretch } from "../../project/edits.ts";
import { compilerOptionsFor } from "../../project/settings.ts";
import { AddedImport, quoted } from "../generated.ts";
import type { Bundler, PassInput } from "../pass.ts";
import {
  type CompilableClass,
  type CompilableMember,
  decoratedClasses,
  DECORATORS_ENTRY,
} from "./find.ts";

/** Only rules a script out. */
const MAY_DECORATE = /@(?!mortise\/)/;

/** One class in doubt keeps the helpers in the bundle, so its script is left alone. */
export function compileDecorators(script: PassInput, bundler: Bundler): Edit[] | Promise<Edit[]> {
  const { source } = script;
  const module = source.includes("@mortise/core") && MAY_DECORATE.test(source) && script.read();
  const classes = module && !module.errors.length ? decoratedClasses(module) : [];
  return classes.every((one) => !!one) ? compileClasses(classes, script, bundler) : [];
}

/** Compiles these classes of a script, unless it has `experimentalDecorators`. */
export async function compileClasses(
  classes: CompilableClass[],
  { path, source, read }: PassInput,
  bundler: Bundler,
): Promise<Edit[]> {
  if (!classes.length) return [];
  if (compilerOptionsFor(path, bundler.project).some((one) => one.experimentalDecorators)) {
    return [];
  }
  const first = [...read()!.imports.values()].find(({ from }) => DECORATORS_ENTRY.test(from));
  // Spelled as the script spells Mortise, so that both lead to one copy.
  const from = first && `${DECORATORS_ENTRY.exec(first.from)![1]}/compiled`;
  if (!from || !await bundler.mayImport(from)) return [];

  const helpers = new AddedImport(source, from, "$decorators");
  const collector = helpers.use("ClassDecorators");
  const edits = classes.flatMap((one, at) => classEdits(one, helpers.prefix + at, collector));
  if (bundler.setsEmptyFields) edits.push(...classes.flatMap((one) => fillFields(one, source)));
  return [insert(first.place.start, helpers.statement), ...edits]
    .map((edit) => keepingLines(edit, source));
}

/** Puts the line breaks that an edit replaces before its text, where they cannot end a statement. */
function keepingLines({ start, end, text }: Edit, source: string): Edit {
  return { start, end, text: source.slice(start, end).replace(/[^\n]/g, "") + text };
}

/** `variable` is to hold the class's `ClassDecorators`. */
function classEdits(
  { node, statement, isReplaced, members }: CompilableClass,
  variable: string,
  collector: string,
): Edit[] {
  const inBody = members.flatMap((member) => memberEdits(member, variable));
  if (node.type === "ClassExpression") {
    return [
      insert(node.start, `((${variable}) => ${variable}.applyTo(`),
      ...inBody,
      insert(node.end, `, ${quoted(node.id?.name ?? "")}))(new ${collector}())`),
    ];
  }
  const { name, start: nameStart } = node.id!;
  const decorators = node.decorators ?? [];
  const start = Math.min(statement.start, decorators[0]?.start ?? Infinity);
  const keywords = [
    statement !== node && "export",
    statement.type === "ExportDefaultDeclaration" && "default",
    node.abstract && "abstract",
    "class",
  ].filter(Boolean).join(" ");
  const opening = `;const ${variable} = new ${collector}(`;
  const applied = `${variable}.applyTo(${name}, ${quoted(name)});`;
  return [
    ...asArguments(decorators, { start, end: nameStart }, opening, `); ${keywords} `),
    ...inBody,
    insert(node.end, isReplaced ? ` ${name} = ${applied}` : ` ${applied}`),
  ];
}

function memberEdits({ node, name, isState }: CompilableMember, variable: string): Edit[] {
  const decorators = node.decorators!;
  const collect = `${variable}.${node.type === "ClassProperty" ? "field" : "method"}`;
  // The member before may lack its semicolon.
  const opening = `;${keywordsOf(node)} [${collect}(${quoted(name)}, `;
  const asKey = (end: number, rest = ""): Edit[] =>
    asArguments(decorators, { start: decorators[0].start, end }, opening, `)]${rest}`);
  if (node.type === "ClassMethod") return asKey(node.key.end);

  const [before, after] = isState
    ? [`${variable}.initial(this, ${quoted(name)}, (`, "))"]
    : ["", ""];
  // A decorated field is always set, even by a compiler that drops a field with no initial value.
  if (!node.value) return asKey(node.end, ` = ${before}void 0${after};`);
  return [...asKey(node.key.end), insert(node.value.start, before), insert(node.value.end, after)];
}

/** Gives `undefined` to each field that has neither a decorator nor an initial value. */
function fillFields({ node }: CompilableClass, source: string): Edit[] {
  return node.body.body.flatMap((member) => {
    if (member.type !== "ClassProperty" || member.declare || member.abstract) return [];
    if (member.value || member.decorators?.length) return [];
    return insert(member.end - (source[member.end - 1] === ";" ? 1 : 0), " = void 0;");
  });
}

/** What has to stand before a member's key. TypeScript's own modifiers mean nothing at run time. */
function keywordsOf(node: CompilableMember["node"]): string {
  if (node.type !== "ClassMethod") return node.type === "ClassProperty" ? "" : "accessor";
  if (node.kind !== "method") return node.kind;
  return (node.async ? "async" : "") + (node.generator ? "*" : "");
}

/** Makes a list of the decorators. `opening` and `closing` replace the rest of the range around them. */
function asArguments(
  decorators: Node<"Decorator">[],
  { start, end }: Stretch,
  opening: string,
  closing: string,
): Edit[] {
  if (!decorators.length) return [{ start, end, text: opening + closing }];
  return [
    { start, end: decorators[0].start + "@".length, text: opening },
    ...decorators.slice(1).map(({ start }) => ({ start, end: start + "@".length, text: ", " })),
    { start: decorators.at(-1)!.end, end, text: closing },
  ];
}

function insert(start: number, text: string): Edit {
  return { start, end: start, text };
}
