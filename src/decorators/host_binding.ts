import { currentHost } from "../component/lifetime.ts";
import { type Feature, type FieldDecorator, memberDecorator } from "../injection/features.ts";
import { followMember } from "../reactivity/live_field.ts";
import { Task } from "../reactivity/scheduler.ts";
import { assertBindable } from "../template/sinks.ts";

type Writer = (element: HTMLElement, value: unknown) => void;

/**
 * Keeps a property, `attr.x`, `class.x` or `style.x` of the host equal to the field or getter.
 * A style may name a unit, as in `style.width.px`.
 *
 * @example
 * ```ts
 * import { Component, HostBinding, Prop } from "@mortise/core";
 *
 * @Component({ selector: "fill-bar" })
 * class FillBar {
 *   @Prop() @HostBinding("style.width.%") percent = 0;
 *
 *   @HostBinding("class.full")
 *   get isFull() {
 *     return this.percent >= 100;
 *   }
 * }
 * ```
 */
export function HostBinding(target: string): FieldDecorator {
  const write = writerFor(target);
  return memberDecorator<Feature>(`HostBinding("${target}")`, (name) => ({
    start(instance) {
      const host = currentHost("@HostBinding");
      const read = followMember(instance, name);
      const job: Task = new Task(() => job.track(() => write(host.element, read())), host);
      // The parent's template may write the whole of these attributes.
      const shared = host.element.ownerDocument && /^(class|style)(?=\.)/.exec(target);
      const observer: MutationObserver | null = shared &&
        new MutationObserver(() => (job.run(), observer!.takeRecords()));
      host.register(() => {
        job.run();
        observer?.observe(host.element, { attributeFilter: [shared![0]] });
        return () => (job.stop(), observer?.disconnect());
      });
      // A getter may read plain fields, of which only `renderer.update()` tells.
      host.use({ beforeUpdate: job.run });
    },
  }));
}

function writerFor(target: string): Writer {
  const [kind, name, unit = ""] = String(target).split(".");
  const rest = String(target).slice(kind.length + 1);
  if (kind === "class" && rest) return (element, value) => element.classList.toggle(rest, !!value);
  if (kind === "attr" && rest) {
    return (element, value) => {
      assertBindable(element, rest, typeof value === "function" ? String(value) : value);
      if (value == null) element.removeAttribute(rest);
      else if (element.getAttribute(rest) !== String(value)) {
        element.setAttribute(rest, String(value));
      }
    };
  }
  if (kind === "style" && name) {
    const property = name.startsWith("--") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
    return (element, value) =>
      element.style.setProperty(property, value == null || value === false ? "" : value + unit);
  }
  if (!target || name !== undefined) {
    throw new TypeError(
      `@HostBinding("${target}"): the target must be a property's name, attr.x, class.x or style.x`,
    );
  }
  const property = target === "class" ? "className" : target;
  return (element, value) => {
    assertBindable(element, property, value);
    Reflect.set(element, property, value);
  };
}
