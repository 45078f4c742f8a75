// Finds every template of a project, and gathers the code that checks them.
import type { Node } from "../compiler/syntax.ts";
import { loadPeer } from "../project/peers.ts";
import type { Code } from "./code/code.ts";
import { Catalog } from "./elements/catalog.ts";
import { checkDeclarations } from "./elements/declarations.ts";
import { Instances, type Paths } from "./elements/instances.ts";
import type { Findings, Site } from "./elements/site.ts";
import type { Values } from "./markup/directives.ts";
import { checkTemplate } from "./markup/html.ts";
import type { Parser } from "./markup/markup.ts";
import { checkPage } from "./markup/page.ts";
import type { Changes } from "./mirror.ts";
import { mortiseName } from "./sources/origins.ts";
import { hasPragma, type Script } from "./sources/script.ts";
import type { Sources } from "./sources/sources.ts";
import { findView, viewCallOf } from "./views/find.ts";

export interface Generated extends Findings {
  /** It has every script of the project's own that parses. */
  byScript: Map<Script, Changes>;
}

/** `pause` lets other work go first. */
export async function generate(
  sources: Sources,
  paths: Paths,
  pause: () => Promise<void>,
): Promise<Generated> {
  const parser = await loadPeer("parse5", sources.project);
  const instances = new Instances(paths);
  const catalog = new Catalog(sources, instances);
  const byScript = new Map<Script, Changes>();
  for (const script of sources.scripts) {
    if (script.isOwn && script.module) byScript.set(script, { changes: [], ending: [] });
  }
  const findings: Findings = { reports: [], probes: [], declarations: new Set() };
  const site: Site = { ...findings, catalog, script: undefined, isShared: false };
  const isChecked = (script: Script): boolean => !hasPragma(script, "@ts-nocheck");

  for (const [script, changes] of byScript) {
    if (isChecked(script)) checkTemplates(script, changes, site, parser);
    await pause();
  }
  for (const declared of catalog.declared) {
    if (!byScript.has(declared.script) || !isChecked(declared.script)) continue;
    checkDeclarations(declared, findings);
    const call = viewCallOf(declared);
    const view = call && findView(call, sources);
    if (!view) continue;
    // It brings the compiler of views, and all that this needs.
    const { checkView } = await import("./views/view.ts");
    const code = checkView(view, declared, { ...site, script: declared.script }, parser);
    byScript.get(call.script)!.ending.push(code);
    await pause();
  }
  if (sources.page) checkPage(sources.page.file, site, parser);

  for (const { script, text, at } of instances.additions) {
    const { changes, ending } = byScript.get(script)!;
    if (at === undefined) ending.push(text);
    else changes.push({ start: at, order: -Number.MAX_VALUE, code: text });
  }
  for (const declaration of instances.declarations) findings.declarations.add(declaration);
  return { ...findings, byScript };
}

function checkTemplates(script: Script, { changes }: Changes, site: Site, parser: Parser): void {
  const classes = script.module!.components.flatMap((component) => component.class ?? []);
  const wrap: Values["wrap"] = ({ start, end, type }, [before, after]): void => {
    const group = (code: Code): Code => type === "SequenceExpression" ? code : "";
    // Where two meet, the longer expression's is outside.
    changes.push({ start, order: start - end, code: [before, group("(")] });
    changes.push({ start: end, order: end - start, code: [group(")"), after] });
  };
  const spotOf = ({ start }: Node) => ({ file: script, at: start });
  for (const node of script.calls) {
    const kind = node.tag && mortiseName(script, node.tag);
    if (kind !== "html" && kind !== "svg") continue;
    const isShared = !classes.some(({ start, end }) => start < node.start && node.end < end);
    checkTemplate(
      node,
      kind,
      { script, site: { ...site, script, isShared }, wrap, spotOf },
      parser,
    );
  }
}
