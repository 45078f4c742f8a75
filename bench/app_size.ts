// The size of a small app from `mortise build`, which leaves out what the app does not use.
import { gzipSync } from "node:zlib";
import { MAIN, type nodeApps } from "../tests/tooling/cli/build_support.ts";

type MakeApp = Awaited<ReturnType<typeof nodeApps>>;

/** In kB gzipped, for the first of {@linkcode measureCounters}. */
export const CEILING = 23.7;

/** The kB gzipped of the script that is built from `source`. */
export async function builtSize(makeApp: MakeApp, source: string): Promise<number> {
  const app = makeApp({ "index.html": MAIN, "src/main.ts": source });
  await app.build();
  const script = app.built().find((path: string) => path.endsWith(".js"));
  return gzipSync(app.read(`dist/${script}`), { level: 9 }).length / 1000;
}

function counter(option: string, markup: string): string {
  return `import { Component, html, Prop, signal } from "@mortise/core";
    @Component({ selector: "click-counter", ${option} })
    class ClickCounter {
      @Prop() label = "Clicks";
      count = signal(0);
      render() {
        return html\`<button @click=\${() => this.count.value++}>\${this.label}: \${this.count}</button>${markup}\`;
      }
    }`;
}

export async function measureCounters(makeApp: MakeApp): Promise<[name: string, kB: number][]> {
  return [
    ["a counter", await builtSize(makeApp, counter("", ""))],
    ["with shadow: false", await builtSize(makeApp, counter("shadow: false", ""))],
    [
      "with a binding that has a guard",
      await builtSize(makeApp, counter("", "<a href=${this.label}></a>")),
    ],
  ];
}
