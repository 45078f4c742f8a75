// What a view adds to a counter app from `mortise build`, beside the same app with `html`.
import type { nodeApps } from "../tests/tooling/cli/build_support.ts";
import { builtSize } from "./app_size.ts";

/** In kB gzipped, for the counter with a compiled view. */
export const CEILING = 3;

const MARKUP = '<button (click)="count++">{{ label }}: {{ count }}</button>';

function counter(option: string, member = ""): string {
  return `import { Component, html, Prop, signal } from "@mortise/core";
    import { view } from "@mortise/core/view";
    @Component({ selector: "click-counter", ${option} })
    class ClickCounter {
      @Prop() label = "Clicks";
      count = signal(0);
      add() { this.count.value++; }
      ${member}
    }`;
}

const WITH_HTML = counter(
  "",
  "render() { return html`<button @click=${() => this.count.value++}>" +
    "${this.label}: ${this.count}</button>`; }",
);

/** The first is the one that has the ceiling. Each of the next adds one thing to it. */
const VIEWS: Record<string, string> = {
  "a compiled view": MARKUP,
  "with a call of a method": MARKUP.replace("count++", "add()"),
  "with @if and [class.x]": `${MARKUP} @if (count) { <b [class.many]="count > 9">!</b> }`,
  "with @for": `${MARKUP} @for (let x of label; track index) { <b>{{ x }}</b> }`,
  "with a built-in pipe": `${MARKUP} {{ count |> number }}`,
  "with [(value)]": `${MARKUP} <input [(value)]="label">`,
};

/** Gives the kB gzipped that each view adds. */
export async function measureViews(
  makeApp: Awaited<ReturnType<typeof nodeApps>>,
  names: string[] = [...Object.keys(VIEWS), "a view that is not compiled"],
): Promise<[name: string, added: number][]> {
  const kilobytes = (source: string): Promise<number> => builtSize(makeApp, source);
  const base = await kilobytes(WITH_HTML);
  const sizes: [string, number][] = [];
  for (const name of names) {
    const markup = VIEWS[name] ? `\`${VIEWS[name]}\`` : `String(\`${MARKUP}\`)`;
    sizes.push([name, await kilobytes(counter(`template: view(${markup})`)) - base]);
  }
  return sizes;
}
