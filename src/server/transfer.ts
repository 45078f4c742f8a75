import { stringify } from "devalue";
import { isPrimitive } from "lit-html/directive-helpers.js";
import type { Injector } from "../core/injection/injector.ts";
import type { Token } from "../core/injection/token.ts";
import { MOUNTED } from "../features/app/app.ts";
import { loadKey, placesOf } from "../features/hydration/load_key.ts";
import { APP_KEY, type PageData, SERVER_RENDERED } from "../features/hydration/markers.ts";
import type { Handover, StartingLoad } from "../features/resource/handover.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

/** The component that a resource or a prop belongs to. `undefined` stands for the app. */
type DataOwner = ServerLifecycle | undefined;

/** A resource, with the token of the service or the component that made it. */
type StartedLoad = [key: string, load: StartingLoad, maker: Token];

type NamedValue = [name: string, value: unknown];

/** Collects what the browser will need to hydrate without fetching anything again. */
export class TransferState {
  #loads = new Map<DataOwner, StartedLoad[]>();
  #props = new Map<ServerLifecycle, NamedValue[]>();
  /** For each load, the value that was last looked at, and why it cannot be serialized. */
  #checked = new Map<StartingLoad, { value: unknown; problem: string | undefined }>();

  /** Whether the page is prerendered, and so is served for any query string. */
  isStatic = false;

  constructor(readonly app: Injector) {}

  readonly handover: Handover = (load, lifetime) => {
    const owner = lifetime.component as DataOwner;
    const loads = this.#loads.get(owner) ?? [];
    loads.push([loadKey(lifetime), load, lifetime.made!.key]);
    this.#loads.set(owner, loads);
    return undefined;
  };

  loadsOf(owner: DataOwner): StartingLoad[] | undefined {
    return this.#loads.get(owner)?.map(([, load]) => load);
  }

  /**
   * Whether the browser will start without what a load gave here, since that failed or cannot be
   * sent. The component can read its own loads, and those of the services above it.
   */
  lacksValue(owner: DataOwner): boolean {
    if (!this.#loads.size) return false;
    const lacks = ([, load]: StartedLoad): boolean =>
      load.failure !== undefined || !!this.#problemOf(load);
    return !!this.#loads.get(owner)?.some(lacks) || !!owner && this.lacksValue(owner.owner);
  }

  /** The failures that nothing has read. Each is given once. */
  takeUnreadFailures(): [DataOwner, unknown][] {
    return [...this.#loads].flatMap(([owner, loads]) =>
      loads.filter(([, load]) => load.isFailureUnseen).map(([, load]): [DataOwner, unknown] => {
        load.isFailureUnseen = false;
        return [owner, load.failure];
      })
    );
  }

  forget(component: ServerLifecycle): void {
    this.#loads.delete(component);
    this.#props.delete(component);
  }

  /** For a component of the page's own template, which does not run again in the browser. */
  addProp(component: ServerLifecycle, name: string, value: unknown): void {
    const problem = whyNotSerializable(value);
    if (!problem) {
      const props = this.#props.get(component);
      if (props) props.push([name, value]);
      else this.#props.set(component, [[name, value]]);
      // The entry's `mount` does run again, and gives the prop itself.
    } else if (!component.element.hasAttribute(MOUNTED)) {
      throw new TypeError(
        `<${component.tag}>: the prop ${name} cannot be sent to the browser: ${problem}. The ` +
          `page's own template can bind only data; provide the value, or bind it in a component`,
      );
    }
  }

  /** Whether a component has data, or may get some from a service that it provides. */
  needsKey(component: ServerLifecycle): boolean {
    return this.#loads.has(component) || this.#props.has(component) ||
      !!component.definition.providers;
  }

  /** The element that carries the data, if there is any. `search` is the query of a whole page. */
  script(nonce: string, search?: string): string {
    const data: PageData = { loads: [], props: [], search };
    let isNeeded = this.isStatic;
    const add = (list: unknown[], key: string, values: NamedValue[]): void => {
      isNeeded = true;
      for (const [name, value] of values) list.push(key, name, value);
    };
    for (const owner of this.#loads.keys()) {
      const key = owner ? owner.key : APP_KEY;
      if (key) add(data.loads, key, this.#valuesOf(owner));
    }
    for (const [owner, props] of this.#props) if (owner.key) add(data.props, owner.key, props);
    if (!isNeeded) return "";
    // devalue escapes `<`, so no value can end the script.
    return `<script type="application/json" ${SERVER_RENDERED}${nonce}>${stringify(data)}</script>`;
  }

  #valuesOf(owner: DataOwner): NamedValue[] {
    const all = this.#loads.get(owner) ?? [];
    const keyed = all.flatMap(([name, load, maker]) => {
      const namesakes = all.filter(([other]) => other === name).map(([, , namesake]) => namesake);
      const keys = namesakes.length === 1
        ? [name]
        : placesOf(maker, namesakes, owner, this.app).map((place) => `${name} ${place}`);
      return [...new Set(keys)].map((key) => [key, load] as const);
    });
    const sent = keyed.filter(([key, load]) => {
      // Under a key that two share, the browser might take the wrong value.
      const isNamed = keyed.filter(([other]) => other === key).length === 1;
      if (load.loading || load.failure !== undefined || !isNamed) return false;
      const problem = this.#problemOf(load);
      if (!problem) return true;
      const what = load.label ?? `${owner ? `<${owner.tag}>` : "A service"}: a resource's value`;
      console.warn(`${what} cannot be sent to the browser, which will load it again: ${problem}`);
    });
    return sent.map(([name, load]) => [name, load.value]);
  }

  #problemOf(load: StartingLoad): string | undefined {
    const { value } = load;
    let checked = this.#checked.get(load);
    if (!checked || checked.value !== value) {
      this.#checked.set(load, checked = { value, problem: whyNotSerializable(value) });
    }
    return checked.problem;
  }
}

function whyNotSerializable(value: unknown): string | undefined {
  if (isPrimitive(value) && typeof value !== "symbol") return;
  try {
    stringify(value);
  } catch (error) {
    const { message, path } = error as Error & { path?: string };
    return `${message}${path ? ` (at ${path})` : ""}`;
  }
}
