import type { ComponentOptions } from "../core/component/definition.ts";
import { currentLifecycle } from "../core/component/lifecycle.ts";
import type { Fields } from "../core/injection/features.ts";
import { type CompiledView, compileView } from "./compiler/compile_view.ts";
import { fetchMarkup } from "./fetch_markup.ts";
import type { ViewOptions } from "./options.ts";
import { Source } from "./syntax/source.ts";

/** What {@linkcode view} and {@linkcode viewFrom} give, for a component's `template` option. */
export type View = NonNullable<ComponentOptions["template"]>;

/**
 * Makes a component's template from markup. It is compiled once, when it is first rendered.
 * The markup is trusted as code is, so never build it from data.
 *
 * @example
 * ```ts
 * import { Component } from "@mortise/core";
 * import { view } from "@mortise/core/view";
 *
 * const template = view(`<p *for="let name of names">{{ name |> shout }}</p>`, {
 *   pipes: { shout: (text: string) => `${text}!` },
 * });
 *
 * @Component({ selector: "name-list", template })
 * class NameList {
 *   names = ["tea", "cake"];
 * }
 * ```
 */
export function view(source: string, options: ViewOptions = {}): View {
  if (typeof source !== "string") {
    throw new TypeError(
      "view() needs markup as a string; for a <template> or a URL use viewFrom()",
    );
  }
  return createView(options, new Source(source));
}

/**
 * Like {@linkcode view}, for markup in a `<template>` of the page or in a file. A file is fetched
 * once, when the first component needs it, and that component's first render waits for it.
 *
 * @example
 * ```ts
 * import { Component } from "@mortise/core";
 * import { viewFrom } from "@mortise/core/view";
 *
 * @Component({ selector: "user-card", template: viewFrom(new URL("card.html", import.meta.url)) })
 * class UserCard {}
 * ```
 */
export function viewFrom(
  from: string | URL | HTMLTemplateElement,
  options: ViewOptions = {},
): View {
  if (typeof from === "string" || from instanceof URL) {
    return createView(options, async () => new Source(await fetchMarkup(from), String(from)));
  }
  if (from?.localName !== "template") {
    throw new TypeError(`viewFrom() needs a URL or a <template> element, and was given ${from}`);
  }
  return createView(options, new Source(from.innerHTML, from.id && `#${from.id}`, true));
}

function createView(options: ViewOptions, origin: Source | (() => Promise<Source>)): View {
  let source = origin instanceof Source ? origin : undefined;
  let loading: Promise<Source> | undefined;
  let compiled: CompiledView | undefined;

  async function load(): Promise<void> {
    try {
      source ??= await (loading ??= (origin as () => Promise<Source>)());
    } finally {
      // After a failure, the next component to enter the page tries again.
      loading = undefined;
    }
  }

  const feature: View = {
    attach(instance) {
      const host = currentLifecycle("A view");
      // A subclass inherits the view, unless it has a `render` in its place.
      if (instance.render && host.definition.template !== feature) return;
      let render: (() => unknown) | undefined;
      setMethod(instance, "render", () => {
        if (source) {
          return (render ??= (compiled ??= compileView(source, options))(instance, host))();
        }
      });
      if (source) return;
      const { beforeMount } = instance;
      // Each reports its own failure, so neither cuts the wait for the other short.
      const prepare = () => Promise.all([host.invoke(load, []), host.invoke(beforeMount, [])]);
      setMethod(instance, "beforeMount", prepare);
    },
  };
  return feature;
}

/** It is not enumerable, so that it is not taken for state. */
function setMethod(instance: Fields, name: string, value: () => unknown): void {
  Object.defineProperty(instance, name, { value, configurable: true, writable: true });
}
