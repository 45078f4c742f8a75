import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { currentHost } from "../../core/component/lifetime.ts";
import { reflect } from "../../core/component/reflection.ts";
import { type FieldDecorator, memberDecorator } from "../../core/injection/features.ts";
import { followMember, makeLive } from "../../core/reactivity/live_field.ts";
import { Task } from "../../core/reactivity/scheduler.ts";
import { assertBindable } from "../../core/template/sinks.ts";
import { cssProperty } from "../../core/template/names.ts";
import { checkArguments } from "../../core/injection/options.ts";

type SetAttribute = (name: string, text: string | null) => void;
type HostWriter = (element: HTMLElement, value: unknown, setAttribute: SetAttribute) => void;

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
  checkArguments('@HostBinding("class.name")', arguments, "string");
  const write = writerFor(target);
  return memberDecorator(`HostBinding("${target}")`, (name) => ({
    attach: (instance) => makeLive(instance, name),
    start(instance) {
      const host = currentHost("@HostBinding");
      const read = followMember(instance, name);
      const setAttribute: SetAttribute = (attribute, text) => {
        if (attribute === host.props.declared.get(name)?.attribute) reflect(host, attribute, text);
        else if (text === null) host.element.removeAttribute(attribute);
        else host.element.setAttribute(attribute, text);
      };
      const job: Task = new Task(
        () => job.track(() => write(host.element, read(), setAttribute)),
        host,
      );
      // A server only needs the value as of the render, and would write a style once for each run.
      const hasPage = !!host.element.ownerDocument;
      host.register(() => (hasPage && job.run(), () => job.stop()));
      if (hasPage && /^(class|style)\./.test(target)) restoreAfterWrites(host, instance, job);
      // A getter may read plain fields, which any hook before the render may have changed.
      host.use({ render: job.run });
    },
  }));
}

const jobsByInstance = new WeakMap<object, Task[]>();

/**
 * The parent's template may write the whole `class` or `style` attribute. A host has one observer
 * for all of its bindings, since two would answer each other's writes for ever.
 */
function restoreAfterWrites(host: Lifecycle, instance: object, job: Task): void {
  if (jobsByInstance.get(instance)?.push(job)) return;
  const jobs = [job];
  jobsByInstance.set(instance, jobs);
  const observer: MutationObserver = new MutationObserver(() => {
    for (const binding of jobs) binding.run();
    observer.takeRecords();
  });
  host.register(() => {
    observer.observe(host.element, { attributeFilter: ["class", "style"] });
    return () => observer.disconnect();
  });
}

function writerFor(target: string): HostWriter {
  const [kind, name, unit = ""] = target.split(".");
  const rest = target.slice(kind.length + 1);
  if (kind === "class" && rest) return (element, value) => element.classList.toggle(rest, !!value);
  if (kind === "attr" && rest) {
    return (element, value, setAttribute) => {
      assertBindable(element, rest, typeof value === "function" ? String(value) : value);
      const text = value == null ? null : String(value);
      if (element.getAttribute(rest) !== text) setAttribute(rest, text);
    };
  }
  if (kind === "style" && name) {
    const property = cssProperty(name);
    return (element, value) => {
      const isUnset = value == null || value === false || value === "";
      element.style.setProperty(property, isUnset ? "" : value + unit);
    };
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
