// The one list of the directives that a server cannot just ask to `render`. It is here, and not on
// their classes, so that a browser's bundle has none of it.
import { computed } from "@preact/signals-core";
import { provide } from "../../features/context/provider.ts";
import { FromContext, viewAt, WithContext } from "../../features/context/template_context.ts";
import { CustomProp } from "../../jsx/custom_prop.ts";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { Each, rowsOf } from "../../core/template/each/each.ts";
import { Model } from "../../core/template/model.ts";
import { SignalBinding } from "../../core/template/signal_binding.ts";
import { Spread } from "../../core/template/spread.ts";
import { ServerElement } from "../server_element.ts";
import { model } from "./model.ts";
import { spread } from "./spread.ts";
import { Action, type StandIn } from "./stand_in.ts";

const each: StandIn = (args, { author }) => rowsOf(args as never, author?.instance);

const fromContext: StandIn = ([key, template], { author, parent }) => {
  const node = Object.assign(new ServerElement(), { parentNode: parent });
  return viewAt(node as never, key, template as never, author?.instance);
};

const withContext: StandIn = ([key, given], { author, session }) => {
  // The page's own template may serve every request.
  const value = author ? given : session.copy(given);
  return new Action(({ element }) =>
    provide(element as never, key, computed(() => valueOf(value)), author)
  );
};

const customProp: StandIn = ([value, fallback]) =>
  new Action((tag, binding) => {
    const { name } = binding.part;
    if (!tag.component?.props.declared.has(name)) tag.bind(binding, fallback);
    else if (value !== undefined) tag.setProperty(name, value);
  });

/** By the directive's class. */
export const STAND_INS: ReadonlyMap<unknown, StandIn> = new Map<unknown, StandIn>([
  // Its own `render` only peeks, and a fallback has to know what the view has read.
  [SignalBinding, ([signal]) => signal],
  [Each, each],
  [FromContext, fromContext],
  [WithContext, withContext],
  [CustomProp, customProp],
  [Spread, spread],
  [Model, model],
]);
