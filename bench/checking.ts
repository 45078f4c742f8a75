// Times `mortise check` beside the plain type check, as whole commands.
import config from "../deno.json" with { type: "json" };
import { denoApp } from "../tests/tooling/cli/build_support.ts";
import { SHOP_FILES, shopInNode } from "../tests/tooling/check/shop.ts";
import { nodeApp } from "../tests/tooling/check/support.ts";
import { attempt } from "../tools/build/run.ts";
import type { Choice } from "./compare.ts";
import { median, printTable } from "./figures.ts";

/** Each round takes many seconds. */
const MAX_ROUNDS = 7;
const SIZES = [200, 2000];
const TSC = "node_modules/typescript/bin/tsc";

type Command = [program: string, ...args: string[]];

interface Subject {
  folder: string;
  plain: Command;
  ours: Command;
  /** Changes a script, since Deno checks nothing that it has checked before. */
  touch?(): void;
}

function shopInDeno(): Subject {
  const { imports, compilerOptions } = config;
  const app = denoApp(SHOP_FILES, { imports, compilerOptions });
  Deno.removeSync(`${app.folder}/mortise.ts`);
  return {
    folder: app.folder,
    plain: ["deno", "check", "--quiet", "src", "server.ts"],
    ours: ["deno", "run", "-qA", "@mortise/core/cli", "check"],
    touch: () => app.write("src/main.ts", `${SHOP_FILES["src/main.ts"]}// ${performance.now()}`),
  };
}

function inNode({ folder, command }: { folder: string; command: string[] }): Subject {
  return { folder, plain: ["node", TSC], ours: [...command, "check"] as Command };
}

/** Each has props and an event, and shows the one before it; every other one by a view. */
function components(count: number): Record<string, string> {
  const entries = Array.from({ length: count }, (_, at) => {
    const inner = `card-n${Math.max(0, at - 1)}`;
    const markup = `<p>{{ label }}</p><button (click)="count++">{{ count }}</button>
      @if (count) { <${inner} [step]="count" label="a" (picked)="pick" /> }`;
    const render = `render() {
      return html\`<p>\${this.label}</p><button @click=\${() => this.count.value++}>\${this.count}</button>
        <${inner} .step=\${this.count} label="a" @picked=\${this.pick}></${inner}>\`;
    }`;
    const code =
      `import { Component, type EventEmitter, html, Output, Prop, signal } from "@mortise/core";
      import { view } from "@mortise/core/view";
      @Component({ selector: "card-n${at}"${at % 2 ? `, template: view(\`${markup}\`)` : ""} })
      export class Card${at} {
        @Prop() label = "";
        @Prop() step = 1;
        @Output() picked!: EventEmitter<number>;
        count = signal(0);
        pick(event: CustomEvent<number>) { this.count.value = event.detail; }
        ${at % 2 ? "" : render}
      }`;
    return [`src/card_${at}.ts`, code];
  });
  return {
    ...Object.fromEntries(entries),
    "src/main.ts": entries.map(([path]) => `import "../${path}";`).join("\n"),
    "index.html": '<script type="module" src="/src/main.ts"></script><card-n0></card-n0>',
  };
}

async function seconds({ folder, touch }: Subject, [program, ...args]: Command): Promise<number> {
  touch?.();
  const began = performance.now();
  const { success, output } = await attempt(program, args, folder);
  if (!success) throw new Error(`${args.join(" ")} found faults in ${folder}:\n${output}`);
  return (performance.now() - began) / 1000;
}

/** The medians of ours and of the plain check, which take turns, after a round of warm-up. */
async function measure(subject: Subject, rounds: number): Promise<[number, number]> {
  const times: number[][] = [[], []];
  for (let round = 0; round <= Math.min(rounds, MAX_ROUNDS); round++) {
    times[0].push(await seconds(subject, subject.ours));
    times[1].push(await seconds(subject, subject.plain));
  }
  return [median(times[0].slice(1)), median(times[1].slice(1))];
}

export async function checking(_browser: unknown, { rounds }: Choice): Promise<void> {
  const shops = {
    "deno check": shopInDeno(),
    "TypeScript 5": inNode(await shopInNode("typescript-5")),
    "TypeScript 7": inNode(await shopInNode("typescript")),
  };
  const rows = [];
  for (const [name, subject] of Object.entries(shops)) {
    const [ours, plain] = await measure(subject, rounds);
    rows.push([name, ours, plain, ours / plain]);
  }
  printTable(["Checking the shop, s", "mortise check", "the checker alone", "ratio"], rows);

  const times = [];
  for (const size of SIZES) {
    times.push(await measure(inNode(await nodeApp("typescript", components(size))), rounds));
  }
  printTable(
    ["With TypeScript 7, s", ...SIZES.map((size) => `${size} components`), "ratio"],
    ["mortise check", "tsc"].map((
      name,
      at,
    ) => [name, times[0][at], times[1][at], times[1][at] / times[0][at]]),
  );
}
