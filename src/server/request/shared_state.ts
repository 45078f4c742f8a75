// A server loads each module once, so reactive state at the top of one is seen by every visitor. A
// render may therefore write only the state that it has made itself. All other state is shared: a
// render may read it, and the server's own code may write it.
//
// State can also be made in one render and then kept in a module, as `cart ??= signal([])` does.
// That shows only when a second render comes to it, which then may not read what the first wrote.
import { Signal } from "@preact/signals-core";
import { currentApp } from "../../core/component/app_state.ts";
import {
  AppSignal,
  setStateGuard,
  type StateGuard,
  stateGuard,
} from "../../core/reactivity/signals.ts";
import { currentRender, type RunningRender } from "../current_render.ts";

/** An empty object that stands for a render, so that long-lived state does not retain it. */
type RenderId = object;

const idsByRender = new WeakMap<RunningRender, RenderId>();
/** For each signal or reactive object, the render that created it. */
const creators = new WeakMap<object, RenderId>();
/** The state that its creator has written. */
const written = new WeakSet<object>();

/** A prerender is not guarded, since it loads the modules anew for each page. */
function guardedRender(): RunningRender | undefined {
  const render = currentRender();
  return render?.app === currentApp ? undefined : render;
}

function idOf(render: RunningRender): RenderId {
  return idsByRender.get(render) ?? idsByRender.set(render, {}).get(render)!;
}

/** Fails the render too, since a resource or an `onError` would take the error and hide it. */
function failRender(render: RunningRender, what: string): never {
  const error = new Error(
    `${render.request.url.pathname}: the render ${what}. A signal or reactive data at the top of ` +
      `a module is shared by all visitors; keep it in a service, which each request has its own of`,
  );
  render.fail(error);
  throw error;
}

const GUARD: StateGuard = {
  made(state, holder) {
    const render = guardedRender();
    const creator = holder ? creators.get(holder) : render && idOf(render);
    if (creator && !creators.has(state)) creators.set(state, creator);
  },

  read(state) {
    const render = written.has(state) && guardedRender();
    if (render && creators.get(state) !== idOf(render)) {
      failRender(render, "read state that another request's render has written");
    }
  },

  write(state) {
    const render = guardedRender();
    if (!render) return;
    if (creators.get(state) !== idOf(render)) {
      failRender(render, "wrote state that it did not make");
    }
    written.add(state);
  },
};

/** Starts guarding. Whatever state exists by now was made by no render, and so is shared. */
export function guardSharedState(): void {
  if (stateGuard) return;
  setStateGuard(GUARD);
  const { get, set } = Object.getOwnPropertyDescriptor(Signal.prototype, "value")!;
  Object.defineProperty(AppSignal.prototype, "value", {
    get(this: Signal): unknown {
      GUARD.read(this);
      return get!.call(this);
    },
    set(this: Signal, value: unknown): void {
      GUARD.write(this);
      set!.call(this, value);
    },
  });
}
