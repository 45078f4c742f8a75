// In Lit the element and the component are one object, which a directive gets as `part.options.host`.
// Here that has to be the instance: lit-html also makes it the `this` of listeners and of `ref`
// callbacks, in parts that Mortise never sees, such as the rows of `repeat`. So the instance passes the
// members of a controller's host on to the element. They are added once, to the prototype of its
// class, and never in place of a member that the class has.
import type { ControllerHost, Controllers } from "./controllers.ts";
import type { Lifecycle } from "./lifecycle.ts";

type HostingComponent = Lifecycle & { element: ControllerHost; controllers: Controllers };

/** Gives each member, for a component. */
const MEMBERS: { [Name in keyof ControllerHost]: (of: HostingComponent) => ControllerHost[Name] } =
  {
    addController: (component) => (controller) => {
      component.element.addController(controller);
      component.controllers.afterChange();
    },
    removeController: ({ element }) => (controller) => element.removeController(controller),
    requestUpdate: (component) => () => component.requestUpdate(),
    hasUpdated: (component) => component.hasUpdated,
    updateComplete: (component) => component.whenUpdated(),
  };

const components = new WeakMap<object, HostingComponent>();
const prepared = new WeakSet<object>([Object.prototype]);

/** The component's instance, made fit to be the host of its directives. */
export function directiveHost(component: Lifecycle): object {
  const instance = component.instance!;
  const prototype = Object.getPrototypeOf(instance);
  components.set(instance, component as HostingComponent);
  if (prototype && !prepared.has(prototype)) addMembers(prototype);
  return instance;
}

function addMembers(prototype: object): void {
  prepared.add(prototype);
  for (const [name, memberOf] of Object.entries(MEMBERS)) {
    if (name in prototype) continue;
    Reflect.defineProperty(prototype, name, {
      configurable: true,
      get(): unknown {
        const component = components.get(this);
        return component && memberOf(component);
      },
      // The class may assign a field of this name, which it has not declared.
      set(value: unknown): void {
        const field = { value, writable: true, enumerable: true, configurable: true };
        Object.defineProperty(this, name, field);
      },
    });
  }
}
