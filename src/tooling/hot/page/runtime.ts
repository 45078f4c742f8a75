// The page's side of hot swap. Only the development servers ever import it, from the copy of
// Mortise that the app uses.
import { definitionsByTag } from "../../../core/component/define.ts";
import { type Definition, definitionOf, type Styles } from "../../../core/component/definition.ts";
import type { ElementLifecycle } from "../../../core/component/host.ts";
import { startGates } from "../../../core/component/lifecycle.ts";
import type { Class } from "../../../core/injection/token.ts";
import { refreshLightSheet, swapStyles } from "./styles.ts";

/** New methods and options for the components of one module. */
export interface Patch {
  id: string;
  /** The variables of the module that it uses. */
  needs: string[];
  /** A module whose default export fills a list with changes. */
  code: string;
}

/** The detail of the event `mortise:swap`. */
export interface Delivery {
  patches: Patch[];
  /** `import()`, from the server's script: JSR warns of a computed import in published source. */
  load(url: string): Promise<{ default(scope: unknown, changes: unknown[]): void }>;
}

/** A change with no value removes the member. */
type MemberChange = [owner: number, kind: string, name: string, value?: unknown];

interface HotModule {
  classes: Class[];
  /** Its variables, once it has run to its end. */
  scope?: object;
  /** Patches wait here for a module that is loaded lazily. */
  waiting: (() => void)[];
}

const modules = new Map<string, HotModule>();
const restyled = new WeakSet<Definition>();
/** The components whose view has been swapped. Their classes still attach the first view. */
const withNewView = new WeakSet<Definition>();
const started = new Set<WeakRef<ElementLifecycle>>();
let hasSeenError = false;
let lastPatch = Promise.resolve();

function moduleOf(id: string): HotModule {
  return modules.get(id) ?? modules.set(id, { classes: [], waiting: [] }).get(id)!;
}

/** Called by a component's class as it is defined. */
export function registerClass(id: string, owner: number, Class: Class, methods: string[]): void {
  if (!modules.size) start();
  moduleOf(id).classes[owner] = Class;
  for (const name of methods) forward(Class, name, Class.prototype[name]);
}

/** Called by a module as its last statement. */
export function registerScope(id: string, scope: object): void {
  const module = Object.assign(moduleOf(id), { scope });
  for (const apply of module.waiting.splice(0)) apply();
}

function start(): void {
  const seen = new WeakSet<object>();
  // A gate is asked before each start of a component. This one only takes note, and never holds it up.
  startGates.push((lifecycle) => {
    if (seen.has(lifecycle)) return true;
    seen.add(lifecycle);
    const component = lifecycle as ElementLifecycle;
    started.add(new WeakRef(component));
    if (restyled.has(component.definition)) refreshLightSheet(component);
    if (component.definition.template) {
      component.use({ beforeMount: () => refreshView(component) });
    }
    return true;
  });
  addEventListener("error", () => hasSeenError = true);
  // The servers' own scripts are not bundled with the app. If no one cancels this, they reload.
  addEventListener("mortise:swap", (event) => {
    event.preventDefault();
    const { patches, load } = (event as CustomEvent<Delivery>).detail;
    for (const patch of patches) {
      lastPatch = lastPatch.then(() => receive(patch, load)).catch(reload);
    }
  });
}

/** Every component that has started, in closed shadow roots and out of the page too. */
function liveComponents(): ElementLifecycle[] {
  for (const reference of started) if (!reference.deref()) started.delete(reference);
  return [...started].map((reference) => reference.deref()!);
}

function reload(): void {
  location.reload();
}

async function receive({ id, needs, code }: Patch, load: Delivery["load"]): Promise<void> {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const { default: collect } = await load(url);
  URL.revokeObjectURL(url);
  const module = moduleOf(id);

  function apply(): void {
    if (!needs.every((name) => name in module.scope!)) return reload();
    try {
      const changes: MemberChange[] = [];
      collect(module.scope, changes);
      applyChanges(module.classes, changes);
    } catch {
      // The reloaded module fails in the same way, and says so from its own file.
      reload();
    }
  }
  if (module.scope) apply();
  // The module may have thrown, and then it never registers its scope.
  else if (hasSeenError || module.classes.length) reload();
  else module.waiting.push(apply);
}

function applyChanges(classes: Class[], changes: MemberChange[]): void {
  const stale = new Set<Class>();
  for (const [owner, kind, name, value] of changes) {
    const Class = classes[owner];
    const definition = definitionOf(Class);
    if (kind === "option" && name === "styles") {
      restyled.add(definition);
      swapStyles(definition, value as Styles, liveComponents());
      continue;
    }
    stale.add(Class);
    if (kind !== "option") {
      swapMember(Class, kind, name, value as Class);
      continue;
    }
    // A component that only `scoped` lists is under no tag of the page.
    const known = [
      ...definitionsByTag.values(),
      ...liveComponents().map((one) => one.definition),
    ];
    if (known.some((other) => inheritsView(other, definition))) reload();
    definition.template = value as Definition["template"];
    withNewView.add(definition);
    for (const component of liveComponents()) {
      if (component.definition === definition) refreshView(component);
    }
  }
  for (const component of liveComponents()) {
    if ([...stale].some((Class) => component.instance instanceof Class)) renderNow(component);
  }
}

/** Gives the instance the `render` of the newest view, if its own has been swapped. */
function refreshView({ definition, instance, injector }: ElementLifecycle): void {
  if (!instance || !withNewView.has(definition)) return;
  injector.run(definition.Class, () => definition.template!.attach(instance));
}

/** Whether a subclass shows the view of `definition`. It would go on showing the first one. */
function inheritsView(other: Definition, definition: Definition): boolean {
  return other.Class.prototype instanceof definition.Class && !other.template;
}

/** Renders with `shouldUpdate` hidden: it looks at the data, which has not changed, and might say no. */
function renderNow(component: ElementLifecycle): void {
  const instance = component.instance!;
  const own = Object.getOwnPropertyDescriptor(instance, "shouldUpdate");
  Object.defineProperty(instance, "shouldUpdate", { value: undefined, configurable: true });
  component.update();
  if (own) Object.defineProperty(instance, "shouldUpdate", own);
  else delete instance.shouldUpdate;
}

type AnyMethod = (...args: unknown[]) => unknown;

/** The newest version of each method, by the function that stands for it on the prototype. */
const newest = new WeakMap<AnyMethod, AnyMethod>();

/**
 * Puts a function in a method's place that calls its newest version. So a swap also reaches
 * whoever holds the method already, as a listener or by `bind`.
 */
function forward(Class: Class, name: string, method: AnyMethod): void {
  const present = Object.getOwnPropertyDescriptor(Class.prototype, name)?.value;
  if (newest.has(present)) return void newest.set(present, method);
  const value: AnyMethod = new Proxy(method, {
    apply: (_, self, args) => Reflect.apply(newest.get(value)!, self, args),
  });
  newest.set(value, method);
  Object.defineProperty(Class.prototype, name, { value, configurable: true, writable: true });
}

/** Gives `Class` the method, getter or setter that `Donor` has. Without a donor, removes it. */
function swapMember(Class: Class, kind: string, name: string, Donor?: Class): void {
  const { prototype } = Class;
  // `super` looks above the object that a method was written in.
  if (Donor) Object.setPrototypeOf(Donor.prototype, Object.getPrototypeOf(prototype));
  const given = Donor && Object.getOwnPropertyDescriptor(Donor.prototype, name);
  if (given?.value) return forward(Class, name, given.value);
  if (kind !== "method") {
    Object.defineProperty(prototype, name, { [kind]: given?.[kind as "get"], configurable: true });
  }
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  if (!get && !set) delete prototype[name];
}
