import type { ElementLifecycle } from "../../core/component/host.ts";
import { currentLifetime, type Lifetime } from "../../core/component/lifetime.ts";
import { rootOf } from "../../core/component/roots.ts";
import { checkArguments, checkOptions } from "../../core/injection/options.ts";
import {
  type Fields,
  memberDecorator,
  type MethodDecorator,
} from "../../core/injection/features.ts";
import { inject } from "../../core/injection/injector.ts";
import { SERVER_REQUEST } from "../app/server_request.ts";

/** The options of {@linkcode Listen}: those of `addEventListener`, and where to listen. */
export interface ListenOptions extends AddEventListenerOptions {
  /** `"window"`, `"document"`, or a CSS selector for elements that it renders. The host by default. */
  target?: string;
}

/**
 * Calls the method with each event, while the element is in the page. With a selector as the
 * target, the element that matched is the second argument. In an app's service it listens on
 * `"window"` or `"document"`, until the app ends.
 *
 * @example
 * ```ts
 * import { Component, Listen } from "@mortise/core";
 *
 * @Component({ selector: "pop-up" })
 * class PopUp {
 *   @Listen("keydown", { target: "document" })
 *   onKey(event: KeyboardEvent) {
 *     if (event.key === "Escape") console.log("closing");
 *   }
 * }
 * ```
 */
export function Listen(event: string, given: ListenOptions = {}): MethodDecorator {
  const usage = '@Listen("click", { target: "document" })';
  checkArguments(usage, arguments, "string", "object|undefined");
  const { target, once, ...options } = given;
  const label = `Listen("${event}"${target ? `, "${target}"` : ""})`;
  checkOptions(`@${label}`, given, "target, capture, once, passive, signal");
  return memberDecorator(label, (method) => ({
    start(instance) {
      const lifetime = currentLifetime("@Listen");
      if (!lifetime.component) return listenInService(lifetime, instance, method, event, given);
      const host = lifetime.component;
      const end = host.register(() => {
        function call(...args: unknown[]): void {
          if (once) end();
          host.invoke(instance[method], args, instance);
        }
        let added: ReturnType<typeof listeners> = [];
        function remove(): void {
          for (const [source, listener, capture] of added) {
            source.removeEventListener(event, listener, capture);
          }
        }
        function add(): void {
          added = listeners(host, target, options, call);
          for (const [source, listener, capture] of added) {
            source.addEventListener(event, listener, { ...options, capture });
          }
        }
        let page = host.element.ownerDocument;
        function followDocument(): void {
          if (page === host.element.ownerDocument) return;
          page = host.element.ownerDocument;
          remove();
          add();
        }
        add();
        (host.whenMoved ??= new Set()).add(followDocument);
        return () => {
          host.whenMoved!.delete(followDocument);
          remove();
        };
      });
    },
  }));
}

function listenInService(
  { keep, invoke }: Lifetime,
  service: Fields,
  method: string,
  event: string,
  { target, ...options }: ListenOptions,
): void {
  if (target !== "window" && target !== "document") {
    throw new TypeError(
      `${service.constructor.name}.${method}: an app's service has no element to listen on; ` +
        `write @Listen("${event}", { target: "window" }), or "document"`,
    );
  }
  // If a server's process has a document, that is not the visitor's.
  const source = !inject(SERVER_REQUEST) && pageTarget(globalThis.document, target);
  if (!source) return;
  const call = (event: Event): void => invoke(service[method], [event], service);
  keep(() => {
    source.addEventListener(event, call, options);
    return () => source.removeEventListener(event, call, options);
  });
}

/** On a server there is no page, and so nothing to listen to. */
function pageTarget(page: Document | undefined, target: string): EventTarget | null | undefined {
  return target === "window" ? page?.defaultView : page;
}

/** Where to listen, with what, and whether to capture. */
function listeners(
  host: ElementLifecycle,
  target: string | undefined,
  { capture = false }: AddEventListenerOptions,
  call: (...args: unknown[]) => void,
): [EventTarget, EventListener, boolean][] {
  if (!target) return [[host.element, call, capture]];
  if (target === "window" || target === "document") {
    const source = pageTarget(host.element.ownerDocument, target);
    return source ? [[source, call, capture]] : [];
  }
  const root = rootOf(host);
  // A bad selector fails now, not with the first event.
  root.querySelector(target);

  function delegate(event: Event): void {
    const path = event.composedPath();
    const rendered = path.slice(0, path.indexOf(root)).filter((node) =>
      root.contains(node as Node)
    );
    const candidates = (event.bubbles ? rendered : rendered.slice(0, 1)) as Partial<Element>[];
    const match = candidates.find((node) => node.matches?.(target!));
    if (match) call(event, match);
  }
  // An event that does not bubble, such as `focus`, passes the root only on its way down.
  return [
    [root, (event) => (capture || !event.bubbles) && delegate(event), true],
    [root, (event) => !capture && event.bubbles && delegate(event), false],
  ];
}
