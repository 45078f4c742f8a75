import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { CliError, rethrowBuildFailure } from "../../project/errors.ts";
import { loadPeer } from "../../project/peers.ts";
import type { Project } from "../../project/project.ts";
import type { Draft } from "../../project/output/draft.ts";
import { type BundleOptions, productionOptions } from "../bundler/options.ts";
import { mortiseInside } from "../bundler/mortise_inside.ts";

/** Longer than a render's own timeout, whose error can name the component. */
const TIMEOUT_MS = 30_000;
/** A runtime never frees a module, so the worker is replaced after it has loaded this many. */
const RUNS_PER_WORKER = 50;

/** Each question gets the code afresh, as each visit to a page does. */
const DRIVER = `import { parentPort } from "node:worker_threads";
let runs = 0;
parentPort.on("message", async (question) => {
  try {
    const { default: answer } = await import("./code.mjs?" + ++runs);
    parentPort.postMessage({ answer: await answer(question) });
  } catch (error) {
    const stack = [error?.cause?.stack, error?.stack].join();
    parentPort.postMessage({ error: { message: String(error?.message ?? error), stack } });
  }
});`;

/** For CommonJS packages that require Node's own modules. */
const REQUIRE = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);`;

/** Runs the user's code with no DOM, where its timers and globals cannot reach the command. */
export class AppWorker<Question, Answer> {
  #worker: Worker | undefined;
  #runs = 0;

  constructor(private folder: string) {}

  /** Bundles `code`, a module whose default export answers a question. */
  static async of<Question, Answer>(
    code: string,
    project: Project,
    { scratch }: Draft,
    { plugins = [], ...options }: BundleOptions = {},
  ): Promise<AppWorker<Question, Answer>> {
    const esbuild = await loadPeer("esbuild", project);
    await esbuild.build(productionOptions(project, {
      ...options,
      plugins: [...plugins, mortiseInside(project)],
      stdin: { contents: code, resolveDir: project.root },
      outfile: join(scratch, "code.mjs"),
      platform: "node",
      mainFields: ["module", "main"],
      minify: false,
      banner: { js: REQUIRE },
    })).catch(rethrowBuildFailure);
    writeFileSync(join(scratch, "driver.mjs"), DRIVER);
    return new AppWorker(scratch);
  }

  /** Runs the code once. An error's message starts with `task`, and names the user's file. */
  async ask(question: Question, task: string): Promise<Answer> {
    if (++this.#runs % RUNS_PER_WORKER === 0) await this.end();
    const worker = this.#worker ??= new Worker(pathToFileURL(join(this.folder, "driver.mjs")));
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise((resolve, reject) => {
        worker.removeAllListeners("message").removeAllListeners("error").removeAllListeners("exit")
          .on("message", ({ answer, error }) => error ? reject(error) : resolve(answer))
          .on("error", reject)
          .on("exit", () => reject(new Error("the code ended its process")));
        timer = setTimeout(reject, TIMEOUT_MS, new Error(`no result in ${TIMEOUT_MS / 1000} s`));
        worker.postMessage(question);
      });
    } catch (cause) {
      const { message = String(cause), stack = "" } = Object(cause);
      const hint =
        /\b(document|window|location|navigator|\w+Storage|HTML\w+|customElements) is not defined/
            .test(message)
          ? "; there is no page here, so use it in mount(), or test for globalThis.document"
          : "";
      throw new CliError(`${task}: ${this.#fileOf(stack)}${message}${hint}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  async end(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }

  /** The file of the topmost frame, by the comment that esbuild puts before each. */
  #fileOf(stack: string): string {
    const line = Number(stack.match(/code\.mjs\?\d+:(\d+)/)?.[1] ?? 0);
    const file = readFileSync(join(this.folder, "code.mjs"), "utf8").split("\n", line)
      .findLast((text) => /^\/\/ .+\.(\w*[jt]sx?|html\?\d+)$/.test(text))?.slice("// ".length);
    // If a package threw, the cause is in the user's code, so naming the package's file would mislead.
    return !file || /^(\.\.\/|remote:|node_modules\b)/.test(file)
      ? ""
      : `${file.replace(/\?\d+$/, "")}: `;
  }
}
