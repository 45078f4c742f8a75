// Runs the scripts of index.html where there is no page: in a server, or in a prerender. An app has
// one entry for the browser and the server, so nothing else says what to render. The build swaps
// mod.ts's `bootstrap` for the one here, which only records the app's options and what it mounts.
// `pageTemplate` then makes one template of index.html with those components in it.
import { assertTag, definitionsByTag } from "../../core/component/define.ts";
import { html } from "../../core/template/html.ts";
import { asSource } from "../../core/template/source.ts";
import { spread } from "../../core/template/spread.ts";
import { type App, MOUNTED, tagOf } from "../../features/app/app.ts";
import type { BootstrapOptions } from "../../features/app/bootstrap.ts";
import { lazyTags } from "../../features/app/lazy_tags.ts";
import { hydration } from "../../features/hydration/plugin.ts";
import { isWholePage } from "../compile.ts";
import { copier } from "../request/copy_data.ts";
import { ServerElement } from "../server_element.ts";

/** The built index.html. It is plain data, so that it can go into a bundle or to a process. */
export interface PageShell {
  shell: string;
  /** The offset in `shell` at which `mount` appends, by the selector of its target. */
  targets: [selector: string, offset: number][];
}

/** What the page's scripts have given to `bootstrap` and `mount`. */
export interface CapturedApp {
  /** Without `hydration` and `onError`, which are for the browser. */
  options: BootstrapOptions;
  hydrates: boolean;
  mounts: { tag: string; target: string; props: Record<string, unknown> }[];
}

let captured: CapturedApp | undefined;
let haveScriptsRun = false;
let makeApp: (options: BootstrapOptions) => App;

/** Stands in for `bootstrap`. */
export function bootstrap(given: BootstrapOptions = {}): App {
  if (captured) throw new Error("bootstrap() was already called");
  const plugins = given.plugins?.filter((plugin) => plugin !== hydration);
  // The app's `onError` would swallow a failure, and a broken page would pass for a good one.
  const options = { ...given, plugins, onError: undefined };
  const { mounts }: CapturedApp = captured = {
    options,
    hydrates: !!given.plugins?.includes(hydration),
    mounts: [],
  };
  return {
    ...makeApp(options),
    mount(component, target = "body", props = {}) {
      const tag = typeof component === "string" ? component : tagOf(component);
      assertTag(tag);
      if (haveScriptsRun) {
        throw new Error(
          `Cannot mount <${tag}>: the page's scripts have ended, so it would be in no page; ` +
            `call app.mount as the module loads, after a top-level await if need be`,
        );
      }
      mounts.push({ tag, target: String(target), props: props as Record<string, unknown> });
      return new ServerElement() as never;
    },
  };
}

/** Runs the page's scripts. `appFor` makes the app that their `bootstrap` returns. */
export async function capture(
  runScripts: () => Promise<void>,
  appFor: (options: BootstrapOptions) => App,
): Promise<CapturedApp> {
  makeApp = appFor;
  await runScripts();
  haveScriptsRun = true;
  const hasApp = captured || definitionsByTag.size || lazyTags.size;
  if (hasApp && !captured?.hydrates) {
    throw new Error(
      "the app does not hydrate, so it would replace the server's markup and erase what a visitor " +
        'has typed; import hydration from "@mortise/core", and call ' +
        "bootstrap({ plugins: [hydration] }) as the entry loads",
    );
  }
  if (!captured) bootstrap();
  return captured!;
}

/**
 * Gives a function that makes the page's template, with its own copy of the mounted props.
 * The page's text is never source code, so `${` and backticks in it mean nothing.
 */
export function pageTemplate(
  { mounts }: CapturedApp,
  { shell, targets }: PageShell,
): () => unknown {
  const placed = mounts.map(({ tag, target, props }) => {
    const at = targets.find(([selector]) => selector === target.trim())?.[1];
    if (at !== undefined) return { tag, at, props };
    throw new Error(
      `Cannot mount <${tag}> in "${target}": name an element of index.html that has an end ` +
        `tag, by "#id", ".class" or "tag"`,
    );
  }).sort((a, b) => a.at - b.at);
  const strings = [""];
  let done = 0;
  for (const { tag, at } of placed) {
    const builtIn = definitionsByTag.get(tag)?.extends;
    const start = builtIn ? `<${builtIn} is="${tag}"` : `<${tag}`;
    strings.push(`${strings.pop()}${shell.slice(done, at)}${start} ${MOUNTED}="${tag}" `);
    strings.push(`></${builtIn ?? tag}>`);
    done = at;
  }
  strings.push(strings.pop() + shell.slice(done));
  if (!isWholePage(shell)) strings[0] = `<html>${strings[0]}`;
  const source = asSource(strings);
  return () => {
    const copy = copier();
    const values = placed.map(({ props }) => spread(copy(props)));
    return html(source, ...values);
  };
}

/** Outside a browser `fetch` refuses a relative URL. This has `answer` serve such a URL. */
export function answerRelativeFetch(
  baseUrl: string,
  answer: (url: URL) => Promise<Response>,
): void {
  const network: typeof fetch = Reflect.get(fetch, "network") ?? fetch;
  async function withFiles(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    if (typeof input !== "string" || URL.canParse(input)) return await network(input, init);
    const url = new URL(input, baseUrl);
    return await (url.origin === new URL(baseUrl).origin ? answer(url) : network(url, init));
  }
  globalThis.fetch = Object.assign(withFiles, { network });
}

/** An error and not a 404, since in a browser server.ts might have answered that `fetch`. */
export function noSuchFile({ pathname }: URL): Error {
  return new TypeError(
    `fetch("${pathname}") names no file of the site; to ask server.ts, use inject(FETCH)`,
  );
}
