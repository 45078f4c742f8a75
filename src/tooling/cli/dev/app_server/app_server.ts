import { isDeepStrictEqual } from "node:util";
import { readEnv } from "../../../project/env.ts";
import type { Project } from "../../../project/project.ts";
import { readShell } from "../../build/capture.ts";
import { DEV_PREFIX } from "../bundler.ts";
import type { ProxyRule } from "../http.ts";
import type { DevSite } from "../site.ts";
import { describeThrown, framesOfServerStack } from "../stack_traces.ts";
import type { ChildSetup } from "./child.ts";
import { ServerProcess } from "./server_process.ts";

/** The command's own server, which is a reverse proxy for the app's. */
export interface FrontServer {
  port: number;
  /** With `--server`. */
  renders: boolean;
  proxy: readonly ProxyRule[];
  /** Is told of each static file that is served, so that an edit of it reloads the page. */
  onServed(file: string): void;
}

/** What a process runs. If any of it changes, another has to start. */
interface ServerVersion {
  code: string;
  env: Record<string, string>;
  /** Why it last failed to start. */
  fault?: string;
}

/** Keeps a process running with the newest code and the newest page. */
export class AppServer {
  #wanted: ServerVersion | undefined;
  #running:
    | { version: ServerVersion; process: ServerProcess; shell?: string; port?: number }
    | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private project: Project, private site: DevSite, private front: FrontServer) {}

  /** Whether the last good build had code for a server. */
  get isWanted(): boolean {
    return !!this.#wanted;
  }

  /** Takes a build's code, if any. It starts at once, so that its faults show without a request. */
  async advance(code: string | undefined): Promise<void> {
    const env = readEnv(this.project);
    if (code === this.#wanted?.code && isDeepStrictEqual(env, this.#wanted?.env)) return;
    this.#wanted = code === undefined ? undefined : { code, env };
    await this.port();
  }

  /** The port to pass a request to, or nothing if the server cannot run. Each call tries anew. */
  port(): Promise<number | undefined> {
    const port = this.#queue.then(() => this.#bringUpToDate());
    this.#queue = port.catch(() => {});
    return port;
  }

  async #bringUpToDate(): Promise<number | undefined> {
    const wanted = this.#wanted;
    if (!wanted) return void await this.#running?.process.stop();
    if (this.#running?.version !== wanted || this.#running.process.isOver) {
      // First, since the old code may hold a port or a database's lock that the new one needs.
      await this.#running?.process.stop();
      this.#running = { version: wanted, process: this.#start(wanted) };
    }
    const running = this.#running;
    if (!await running.process.started) return;
    const shell = this.site.html();
    if (shell !== running.shell) {
      running.shell = shell;
      running.port = await running.process.setUp(await this.#setup(shell));
    }
    return running.port;
  }

  #start(version: ServerVersion): ServerProcess {
    const { code, env } = version;
    const { root } = this.project;
    return new ServerProcess(code, { cwd: root, env }, (message) => {
      if (typeof message === "string") return this.#fail(message);
      if ("served" in message) return this.front.onServed(message.served);
      const { thrown: { title, stack }, when, isFatal } = message;
      const text = `${describeThrown(title, framesOfServerStack(stack), root)}\n  ${when}`;
      // Each request tries another start, but the same error is printed only once.
      if (isFatal && text === version.fault) return this.site.addFailure(text);
      if (isFatal) version.fault = text;
      this.#fail(text);
    });
  }

  #fail(text: string): void {
    console.error(`error: ${text}`);
    this.site.addFailure(text);
  }

  async #setup(shell: string): Promise<ChildSetup> {
    const { base, pageFiles } = this.site;
    const { port, proxy, renders } = this.front;
    const own = (base + DEV_PREFIX).slice(0, -1);
    return {
      root: this.project.root,
      base,
      ...await readShell(shell, this.project),
      renders,
      blank: this.site.blank(),
      pageFiles: [...pageFiles],
      front: {
        origin: `http://127.0.0.1:${port}`,
        prefixes: [own, ...proxy.map(({ prefix }) => prefix)],
      },
    };
  }
}
