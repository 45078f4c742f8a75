import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Fields } from "../../core/injection/features.ts";
import { isFollowable } from "../../services/pipes/newest_value.ts";
import { pipes } from "../../services/pipes/pipes.ts";
import { camelCase } from "../../core/template/names.ts";
import type { ViewOptions } from "../options.ts";
import { parseMarkup } from "../syntax/markup_parser.ts";
import type { Source } from "../syntax/source.ts";
import { compileBody } from "./nodes.ts";
import { type Frame, Scope, type Unit } from "./scope.ts";

/** Gives an instance its `render`. */
export type CompiledView = (instance: Fields, host: Lifecycle) => () => unknown;

/** A view has unwrapped a signal by the time that a pipe gets it. */
function async(source: unknown): unknown {
  return isFollowable(source) ? pipes.async(source) : source ?? undefined;
}

/** Compiles markup to lit-html's strings, and to closures for their values. It needs no DOM. */
export function compileView(source: Source, options: ViewOptions = {}): CompiledView {
  const unit: Unit = {
    source,
    pipes: { ...pipes, async, ...options.pipes },
    directives: Object.fromEntries(
      Object.entries(options.directives ?? {}).map(([name, value]) => [camelCase(name), value]),
    ),
    instancePipes: [],
  };
  const scope = new Scope(unit);
  const body = compileBody(parseMarkup(source, unit.directives), { scope, isSvg: false, depth: 0 });
  return (instance, host) => {
    for (const pipe of unit.instancePipes) {
      if (pipe.name in instance) continue;
      scope.fail(pipe, `<${host.tag}> has no pipe or method "${pipe.name}"; add it to \`pipes\``);
    }
    const frame: Frame = {
      instance,
      host,
      parent: undefined,
      value: undefined,
      index: 0,
      kept: undefined,
    };
    return () => body(frame);
  };
}
