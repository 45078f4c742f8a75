import { untracked } from "@preact/signals-core";
import { currentLifetime } from "../../core/component/lifetime.ts";
import { inject } from "../../core/injection/injector.ts";
import { type Provider, token } from "../../core/injection/token.ts";
import type { Topic } from "./topic.ts";

/** Where a message came from. */
export interface EventMeta {
  /** The topic's name. */
  topic: string;
  /** The tag of the component that emitted it. A service has none. */
  tag: string | undefined;
  /** The label of the nearest `provideOrigin` at or above that component. */
  origin: string | undefined;
}

/** Receives the messages of a topic. */
export type TopicHandler<T> = (payload: T, meta: EventMeta) => unknown;

const ANY = Symbol();
const ORIGIN = /* @__PURE__ */ token<string | undefined>("origin", () => undefined);
/** The app's subscriptions, by topic. */
const HANDLERS = /* @__PURE__ */ token(
  "EventBus handlers",
  () => new Map<string | symbol, Set<TopicHandler<unknown>>>(),
);

/**
 * Carries messages between the components and services of one app.
 *
 * In a component, its subscriptions last as `renderer.subscribe`'s do, and what it emits is stamped
 * with the component's tag and origin.
 *
 * @example
 * ```ts
 * import { Component, EventBus, inject, topic } from "@mortise/core";
 *
 * const SAVED = topic<{ id: number }>("saved");
 *
 * @Component({ selector: "save-log" })
 * class SaveLog {
 *   constructor() {
 *     inject(EventBus).on(SAVED, ({ id }, { tag }) => console.log(`${tag} saved ${id}`));
 *   }
 * }
 * ```
 */
export class EventBus {
  private static "mortise:service" = { scope: "asker" };
  #lifetime = currentLifetime("EventBus");
  #handlers = inject(HANDLERS);
  #origin = inject(ORIGIN);

  /** Calls the topic's handlers now, in the order in which they subscribed, and then `onAny`'s. */
  emit<T = unknown>(
    topic: Topic<T>,
    ...[payload]: undefined extends T ? [NoInfer<T>?] : [NoInfer<T>]
  ): void {
    const meta = { topic, tag: this.#lifetime.component?.tag, origin: this.#origin };
    for (const key of [topic, ANY]) {
      const handlers = this.#handlers.get(key);
      // One that subscribes meanwhile waits for the next message, and one that stops hears no more.
      for (const handler of [...handlers ?? []]) {
        if (handlers!.has(handler)) untracked(() => handler(payload, meta));
      }
    }
  }

  /** Subscribes to a topic, and returns a function that stops. */
  on<T = unknown>(topic: Topic<T>, handler: TopicHandler<NoInfer<T>>): () => void {
    return this.#subscribe(topic, handler);
  }

  /** Subscribes to a topic's next message alone. */
  once<T = unknown>(topic: Topic<T>, handler: TopicHandler<NoInfer<T>>): () => void {
    const stop: () => void = this.on<T>(topic, (payload, meta) => (stop(), handler(payload, meta)));
    return stop;
  }

  /** Subscribes to every topic. */
  onAny(handler: TopicHandler<unknown>): () => void {
    return this.#subscribe(ANY, handler);
  }

  #subscribe(key: string | symbol, handler: unknown): () => void {
    const { component, invoke } = this.#lifetime;
    const all = this.#handlers;
    const guarded: TopicHandler<unknown> = (...args) => invoke(handler, args);
    function start(): () => void {
      const handlers = all.get(key) ?? new Set();
      all.set(key, handlers.add(guarded));
      return () => handlers.delete(guarded) && !handlers.size && all.delete(key);
    }
    return component ? component.register(start) : start();
  }
}

/** A provider that labels what a component, and all below it, emit on the {@linkcode EventBus}. */
export function provideOrigin(label: string): Provider {
  return { provide: ORIGIN, useValue: label };
}
