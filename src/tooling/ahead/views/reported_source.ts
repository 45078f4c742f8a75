import { Source } from "../../../view/syntax/source.ts";
import { lastUpTo, lineStarts } from "../../check/report.ts";
import type { Bundler } from "../pass.ts";
import type { Markup } from "./markup.ts";

/** A view's source whose mistakes become warnings of the build. After a fatal one it throws itself. */
export class ReportedSource extends Source {
  #markup: Markup;
  #bundler: Bundler;
  #warned = new Set<number>();

  constructor(markup: Markup, bundler: Bundler) {
    super(markup.text);
    this.#markup = markup;
    this.#bundler = bundler;
  }

  override warn(offset: number, text: string): void {
    if (!this.#warned.has(offset)) this.#report(offset, text);
    this.#warned.add(offset);
  }

  /** It is no error of the build, since the rest of the app may well work. */
  override fail(offset: number, problem: string): never {
    this.#report(offset, `this view will fail when it renders: ${problem}`);
    throw this;
  }

  #report(offset: number, text: string): void {
    const { file, at } = this.#markup.excerpt.spotOf(offset);
    const starts = lineStarts(file.text);
    const line = lastUpTo(starts, at, (start) => start);
    this.#bundler.warn({ path: file.path, line: line + 1, column: at - starts[line] + 1, text });
  }
}
