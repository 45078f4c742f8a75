import { type ChildProcess, fork } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUNDLE, tempFolder } from "./bundler.ts";
import type { ChildMessage, ChildSetup } from "./child.ts";

const START_MS = 30_000;
/** How long the requests that have begun may take, once newer code is waiting. */
const STOP_MS = 1000;

/** It is not in the bundle, so that it also catches what the app throws as it loads. */
const DRIVER = `import process from "node:process";
import { inspect } from "node:util";
Error.stackTraceLimit = 30;
process.setSourceMapsEnabled?.(true);
function report(error, when, isFatal) {
  const title = error instanceof Error ? String(error) : inspect(error);
  const stack = [error?.cause?.stack, error?.stack].join("\\n");
  process.send({ thrown: { title, stack }, when, isFatal }, () => isFatal && process.exit(1));
}
process.on("disconnect", () => process.exit());
for (const type of ["uncaughtException", "unhandledRejection"]) {
  process.on(type, (error) => report(error, "on the server, where nothing caught it"));
}
import("./${BUNDLE}").then((bundle) => bundle.default(report))
  .catch((error) => report(error, "as the server started", true));`;

/**
 * Runs one version of the server. A runtime never frees a module, and only the end of a process
 * takes with it the timers, the connections and the variables of the user's code.
 */
export class ServerProcess {
  /** Gives the port once the code has loaded, or nothing if it could not. */
  readonly started: Promise<number | undefined>;
  isOver = false;
  #child: ChildProcess;
  #ended: Promise<undefined>;
  #onPort: (port: number) => void = () => {};

  /** `onMessage` gets every message but a port, and a string if the process ends unexpectedly. */
  constructor(
    code: string,
    options: { cwd: string; env: Record<string, string> },
    onMessage: (message: Exclude<ChildMessage, { port: number }> | string) => void,
  ) {
    const folder = mkdtempSync(join(tempFolder(), "mortise-dev-"));
    writeFileSync(join(folder, BUNDLE), code);
    writeFileSync(join(folder, "driver.mjs"), DRIVER);
    const child = this.#child = fork(join(folder, "driver.mjs"), [], {
      ...options,
      execArgv: [],
      stdio: ["ignore", "inherit", "inherit", "ipc"],
    });
    const end = (why: string): void => {
      if (!this.isOver) onMessage(why);
      this.isOver = true;
      child.kill("SIGKILL");
    };
    child.on("message", (message: ChildMessage) => {
      if ("port" in message) return this.#onPort(message.port);
      if ("thrown" in message && message.isFatal) this.isOver = true;
      onMessage(message);
    });
    this.#ended = new Promise((resolve) => {
      child.on("error", ({ message }) => resolve(void end(`The server cannot run: ${message}`)));
      child.on("close", (code, signal) => {
        resolve(void end(`The server's process ended with ${signal ?? `code ${code}`}`));
      });
    });
    const timer = setTimeout(end, START_MS, `The server did not start in ${START_MS / 1000} s`);
    // Removed at once, since Ctrl+C leaves no time for it.
    this.started = this.#nextPort().finally(() => {
      clearTimeout(timer);
      rmSync(folder, { recursive: true, force: true });
    });
  }

  /** Gives the port once `setup` is in force, or nothing if the process has ended. */
  async setUp(setup: ChildSetup): Promise<number | undefined> {
    // Code that never yields would keep every later request waiting.
    const timer = setTimeout(() => this.#child.kill("SIGKILL"), START_MS);
    this.#child.send(setup, () => {});
    return await this.#nextPort().finally(() => clearTimeout(timer));
  }

  async stop(): Promise<void> {
    this.isOver = true;
    const timer = setTimeout(() => this.#child.kill("SIGKILL"), STOP_MS);
    if (this.#child.connected) this.#child.send("stop", () => {});
    await this.#ended;
    clearTimeout(timer);
  }

  #nextPort(): Promise<number | undefined> {
    return Promise.race([this.#ended, new Promise<number>((resolve) => this.#onPort = resolve)]);
  }
}
