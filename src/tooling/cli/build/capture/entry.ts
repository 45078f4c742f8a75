// Runs bundled with the app, where there is no page.
import { type App, MOUNTED, tagOf } from "../../../../features/app/app.ts";
import type { BootstrapOptions } from "../../../../features/app/bootstrap.ts";
import { assertTag, definitionsByTag } from "../../../../core/component/define.ts";
import { lazyTags } from "../../../../features/app/lazy_tags.ts";
import { hydration } from "../../../../features/hydration/plugin.ts";
import { isWholePage } from "../../../../server/compile.ts";
import { copier } from "../../../../server/copy_data.ts";
import { ServerElement } from "../../../../server/server_element.ts";
import { html } from "../../../../core/template/html.ts";
import { spread } from "../../../../core/template/spread.ts";
import { asSource } from "../../../../core/template/source.ts";

/** The built index.html. */
export interface Shell {
  shell: string;
  /** The offset in `shell` at which `mount` appends, by the selector of its target. */
  targets: Map<string, number>;
}

/** What the page's scripts have asked for. */
export interface Captured {
  /** For a render. */
  options: BootstrapOptions;
  hydrates: boolean;
  mounts: { tag: string; target: string; props: object }[];
}

let captured: Captured | undefined;
let haveScriptsRun = false;
let makeApp: (options: BootstrapOptions) => App;

/** Stands in for `bootstrap`. */
export function bootstrap(given: BootstrapOptions = {}): App {
  if (captured) throw new Error("bootstrap() was already called");
  const plugins = given.plugins?.filter((plugin) => plugin !== hydration);
  // The app's `onError` would swallow a failure, and a broken page would pass for a good one.
  const options = { ...given, plugins, onError: undefined };
  const { mounts }: Captured = captured = {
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
      mounts.push({ tag, target: String(target), props });
      return new ServerElement() as never;
    },
  };
}

/** Runs the page's scripts. `appFor` makes the app that their `bootstrap` returns. */
export async function capture(
  runScripts: () => Promise<void>,
  appFor: (options: BootstrapOptions) => App,
): Promise<Captured> {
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
 * Gives a function that makes the page's template, with its own copy of the mounted components' props.
 * The page's text is never source code, so `${` and backticks in it mean nothing.
 */
export function pageTemplate({ mounts }: Captured, { shell, targets }: Shell): () => unknown {
  const placed = mounts.map(({ tag, target, props }) => {
    const at = targets.get(target.trim());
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
    return html(
      source,
      ...placed.map(({ props }) => spread(copy(props as Record<string, unknown>))),
    );
  };
}
