// Times `mortise build` and `stencil build` on the same components, as whole commands under Node.
import { readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createProject, projectWithTarball } from "../tests/package/support/project.ts";
import { ROOT } from "../tools/build/description.ts";
import { run } from "../tools/build/run.ts";
import type { Choice } from "./compare.ts";
import { median, printTable } from "./figures.ts";

const LIBRARIES = join(ROOT, "bench/libraries");
const TAGS = Array.from({ length: 50 }, (_, at) => `card-n${at}`);
const ELEMENTS = TAGS.map((tag) => `<${tag}></${tag}>`).join("");
/** Each round takes many seconds. */
const MAX_ROUNDS = 5;

function styles(at: number): string {
  return `:host { display: block; padding: ${at}px }\nbutton { color: teal; font: inherit }\n`;
}

function members(tag: string): string {
  return `@Prop() label = "text of ${tag}";
    @Prop() step = 1;
    @State() count = 0;
    add = () => { this.count += this.step; };`;
}

async function mortiseProject(): Promise<string> {
  const project = await projectWithTarball("esbuild", "parse5");
  project.write(
    "index.html",
    `<!doctype html><script type="module" src="/src/main.ts"></script>${ELEMENTS}`,
  );
  project.write("src/main.ts", TAGS.map((tag) => `import "./${tag}.ts";`).join("\n"));
  TAGS.forEach((tag, at) => {
    project.write(`src/${tag}.css`, styles(at));
    project.write(
      `src/${tag}.ts`,
      `import { Component, html, Prop, State } from "@mortise/core";
      import styles from "./${tag}.css" with { type: "text" };
      @Component({ selector: "${tag}", styles })
      export class Card${at} {
        ${members(tag)}
        render() {
          return html\`<p><b>\${this.label}</b><button @click=\${this.add}>\${this.count}</button></p>\`;
        }
      }`,
    );
  });
  return project.folder;
}

async function stencilProject(): Promise<string> {
  await run("npm", ["install"], LIBRARIES);
  const project = createProject({
    "package.json": { name: "bench", private: true },
    "tsconfig.json": Deno.readTextFileSync(join(LIBRARIES, "stencil/tsconfig.json")),
    "src/index.html":
      `<!doctype html><script type="module" src="/build/bench.esm.js"></script>${ELEMENTS}`,
    // Its target for an app, with nothing that `mortise build` does not write too.
    "stencil.config.ts": `export const config = {
      namespace: "bench",
      sourceMap: false,
      outputTargets: [{ type: "www", dir: "dist", serviceWorker: null }],
    };`,
  });
  symlinkSync(join(LIBRARIES, "node_modules"), join(project.folder, "node_modules"), "junction");
  TAGS.forEach((tag, at) => {
    project.write(`src/${tag}.css`, styles(at));
    project.write(
      `src/${tag}.tsx`,
      `import { Component, h, Prop, State } from "@stencil/core";
      @Component({ tag: "${tag}", styleUrl: "${tag}.css", shadow: true })
      export class Card${at} {
        ${members(tag)}
        render() {
          return <p><b>{this.label}</b><button onClick={this.add}>{this.count}</button></p>;
        }
      }`,
    );
  });
  return project.folder;
}

/** Seconds for a build with no output and no cache from an earlier one. */
async function timeBuild(folder: string, ...command: string[]): Promise<number> {
  const dist = join(folder, "dist");
  for (const path of [dist, join(folder, ".stencil")]) {
    rmSync(path, { recursive: true, force: true });
  }
  const began = performance.now();
  await run("node", command, folder);
  const seconds = (performance.now() - began) / 1000;
  const code = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".js")).map((path) => Deno.readTextFileSync(join(dist, path)))
    .join();
  const missing = TAGS.find((tag) => !code.includes(`"text of ${tag}"`));
  if (missing) throw new Error(`${command[0]} left <${missing}> out of its build`);
  return seconds;
}

export async function building(_browser: unknown, { rounds }: Choice): Promise<void> {
  const [mortise, stencil] = [await mortiseProject(), await stencilProject()];
  const times: number[][] = [[], []];
  for (let round = 0; round < Math.min(rounds, MAX_ROUNDS); round++) {
    times[0].push(
      await timeBuild(mortise, "node_modules/@mortise/core/esm/src/tooling/cli/mod.js", "build"),
    );
    times[1].push(await timeBuild(stencil, "node_modules/@stencil/core/bin/stencil", "build"));
  }
  const [ours, theirs] = times.map(median);
  printTable([`Building ${TAGS.length} components`, "Mortise", "Stencil", "ratio"], [
    ["time, s", ours, theirs, ours / theirs],
  ]);
}
