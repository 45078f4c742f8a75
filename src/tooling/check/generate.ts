// Makes the code that checks one file's templates. `mortise check` and an editor both start here.
//
// A file's code is made from that file's text, and from what the catalog says of the tags and the
// names that it uses. It holds all of its own checks and declarations, and nothing in it is numbered
// across files. So an edit changes another file's code only through a tag, an event or a view that
// both have to do with. With one shared file of declarations, every edit would change that file, and
// a type checker that stays running would check everything again. Only the prelude is shared, and that
// is a constant.
import { createHash } from "node:crypto";
import { type Code, MappedCode } from "./code/code.ts";
import { ANY } from "./code/prelude.ts";
import { type CodeEdit, type Layout, rewrite } from "./code/rewrite.ts";
import type { Catalog } from "./elements/catalog.ts";
import { checkDeclarations } from "./elements/declarations.ts";
import type { Declared } from "./elements/definitions.ts";
import { instanceType } from "./elements/instances.ts";
import { add, cached } from "../project/maps.ts";
import type { Site } from "./elements/element.ts";
import { checkPage, checkTemplates } from "./markup/html.ts";
import { checkJsx } from "./markup/jsx.ts";
import type { Parser } from "./markup/markup.ts";
import { CODES, type File, type Report } from "./report.ts";
import { hasPragma, isJavaScript, type Script } from "./sources/script.ts";
import { findView, viewCallOf } from "./views/find.ts";

export interface CheckableFile {
  /** For the type checker, with the map between it and the source. */
  code: MappedCode;
  /** The mistakes that show without any types. */
  reports: Report[];
}

export class CodeGenerator {
  /** The components that have a view, by the script that calls `view()`. Its code checks that view. */
  #viewOwners = new Map<Script, Declared[]>();

  constructor(readonly catalog: Catalog, readonly layout: Layout, readonly parser: Parser) {
    for (const declared of catalog.declared) {
      const call = isChecked(declared.script) && viewCallOf(declared);
      if (call) add(this.#viewOwners, call.script, declared);
    }
  }

  /** `edits` are further changes to make in the script's text. */
  async forScript(script: Script, edits: CodeEdit[] = []): Promise<CheckableFile> {
    const { context, statements } = this.#start(script);
    const ending: Code[] = [];
    for (const { error: { at, message } } of script.halfTyped) {
      const problem = `this expression has a syntax error: ${message}`;
      context.reports.push({ spot: { file: script, at }, code: CODES.file, message: problem });
    }
    if (isChecked(script)) {
      edits = edits.concat(checkTemplates(script, context, this.parser));
      checkJsx(script, context);
    }
    for (const declared of this.catalog.declaredIn(script)) {
      const { alias } = declared.facts.exported ?? {};
      edits = edits.concat(alias?.edits ?? []);
      ending.push(...alias?.ending ?? []);
      if (isChecked(script)) checkDeclarations(declared, context);
    }
    for (const owner of this.#viewOwners.get(script) ?? []) {
      const view = findView(viewCallOf(owner)!, this.catalog.sources);
      if (!view) continue;
      // Loaded late, because it brings the compiler of views, which most projects do not need.
      const { checkView } = await import("./views/view.ts");
      ending.push(checkView(view, owner, { ...context, script: owner.script }, this.parser));
    }
    const code = rewrite(script, { edits, ending: ending.concat(statements()) }, this.layout);
    return { code, reports: context.reports };
  }

  /** For the tags of index.html. The code is a TypeScript module of its own. */
  forPage(page: File): CheckableFile {
    const { context, statements } = this.#start(undefined);
    checkPage(page, context, this.parser);
    const code = new MappedCode(["export {};\n", statements().map((one) => [one, ";\n"])]);
    return { code, reports: context.reports };
  }

  /** Once the checks have used `context`, `statements` gives what they need at the file's end. */
  #start(script: Script | undefined): { context: Site; statements(): Code[] } {
    /** By the type that each returns. Functions are hoisted, so code above them can call them. */
    const functions = new Map<string, string>();
    const context: Site = {
      catalog: this.catalog,
      script,
      isShared: false,
      reports: [],
      probes: [],
      valueOfType: (type) => `${cached(functions, type, nameFor)}()`,
      instanceOf: ({ exported }) =>
        exported ? context.valueOfType(instanceType(exported, script, this.layout)) : ANY,
    };
    const declare = ([type, name]: [string, string]): string =>
      script && isJavaScript(script)
        ? `/** @returns {${type.replaceAll("*/", "*\\/")}} */ function ${name}() { return ${ANY}; }`
        : `declare function ${name}(): ${type}`;
    const statements = (): Code[] => [
      ...context.probes.length
        ? [["() => {\n", context.probes.map((one) => [one, ";\n"]), "}"]]
        : [],
      ...Array.from(functions, declare),
    ];
    return { context, statements };
  }
}

/** A name that depends on the type alone, and not on what else the file needs or in which order. */
function nameFor(type: string): string {
  return `__value_${createHash("sha256").update(type).digest("hex").slice(0, 12)}`;
}

function isChecked(script: Script): boolean {
  return script.isOwn && !!script.module && !hasPragma(script, "@ts-nocheck");
}
