import { Source } from "../../../view/syntax/source.ts";
import { lastUpTo, lineStarts } from "../../check/report.ts";
import type { Bundler } from "../pass.ts";
import type { Markup } from "./markup.ts";

/** A view's source whose mistake fails the build. It then throws itself. */
export class ReportedSource extends Source {
  #markup: Markup;
  #bundler: Bundler;

  constructor(markup: Markup, bundler: Bundler) {
    super(markup.text);
    this.#markup = markup;
    this.#bundler = bundler;
  }

  override fail(offset: number, text: string): never {
    const { file, at } = this.#markup.excerpt.spotOf(offset);
    const starts = lineStarts(file.text);
    const line = lastUpTo(starts, at, (start) => start);
    this.#bundler.fail({ path: file.path, line: line + 1, column: at - starts[line] + 1, text });
    throw this;
  }
}
