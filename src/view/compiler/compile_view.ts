import { pipes } from "../../services/pipes/pipes.ts";
import { camelCase } from "../../core/template/names.ts";
import type { ViewOptions } from "../options.ts";
import type { CompiledView } from "../runtime/feature.ts";
import { asyncPipe, refuseMember, requireMembers, requirePipe } from "../runtime/names.ts";
import { parseMarkup } from "../syntax/markup_parser.ts";
import type { Source } from "../syntax/source.ts";
import { compileBody } from "./nodes.ts";
import { type Frame, Scope, type Unit, Uses } from "./scope.ts";

/**
 * Compiles markup to lit-html's strings, and to closures for their values. It needs no DOM. The
 * build and the checker pass `uses`, to learn what the view names.
 */
export function compileView(
  source: Source,
  options: ViewOptions = {},
  uses: Uses = new Uses(),
): CompiledView {
  const unit: Unit = {
    source,
    pipes: { ...pipes, async: asyncPipe, ...options.pipes },
    directives: Object.fromEntries(
      Object.entries(options.directives ?? {}).map(([name, value]) => [camelCase(name), value]),
    ),
    instancePipes: [],
    uses,
  };
  const scope = new Scope(unit);
  const body = compileBody(parseMarkup(source, unit.directives), { scope, isSvg: false, depth: 0 });
  return (instance, host) => {
    for (const pipe of unit.instancePipes) {
      requirePipe(instance, host, pipe.name, (problem) => scope.fail(pipe, problem));
    }
    for (const [name, node] of uses.implicit) {
      refuseMember(instance, host, name, (problem) => scope.fail(node, problem));
    }
    requireMembers(instance, host, uses.members, options.pipes);
    const frame: Frame = {
      instance,
      host,
      parent: undefined,
      value: undefined,
      index: 0,
      count: 0,
      kept: undefined,
    };
    return () => body(frame);
  };
}
