import { stringify } from "devalue";
import type { Injector } from "../core/injection/injector.ts";
import type { Token } from "../core/injection/token.ts";
import { MOUNTED } from "../features/app/app.ts";
import { loadKey } from "../features/hydration/load_key.ts";
import { APP_KEY, type Entry, WRITTEN } from "../features/hydration/markers.ts";
import { placesOf } from "../features/hydration/twins.ts";
import type { Handover, StartingLoad } from "../features/resource/handover.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

/** `undefined` stands for the app. */
type Holder = ServerLifecycle | undefined;

/** A resource, with the token of the service or the component that made it. */
type Started = [key: string, load: StartingLoad, maker: Token];

/** Collects what the browser will need to hydrate without fetching anything again. */
export class Transfer {
  #loads = new Map<Holder, Started[]>();
  #props = new Map<Holder, Record<string, unknown>>();
  /** For each load, the value that was last looked at, and why that cannot be sent. */
  #checked = new Map<StartingLoad, { value: unknown; obstacle: string | undefined }>();

  /** Whether the page is a file, which a host serves whatever the query. */
  isStatic = false;

  constructor(readonly app: Injector) {}

  readonly handover: Handover = (load, lifetime) => {
    const holder = lifetime.component as Holder;
    const loads = this.#loads.get(holder) ?? [];
    loads.push([loadKey(lifetime), load, lifetime.made!.key]);
    this.#loads.set(holder, loads);
    return undefined;
  };

  loadsOf(holder: Holder): StartingLoad[] | undefined {
    return this.#loads.get(holder)?.map(([, load]) => load);
  }

  /**
   * Whether the browser will start without what a load gave here, since that failed or cannot be
   * sent. The component can read its own loads, and those of the services above it.
   */
  lacksValue(holder: Holder): boolean {
    const lacks = ([, load]: Started): boolean =>
      load.failure !== undefined || !!this.#obstacleOf(load);
    return !!this.#loads.get(holder)?.some(lacks) || !!holder && this.lacksValue(holder.owner);
  }

  /** The failures that nothing has read. Each is given once. */
  takeUnseenFailures(): [Holder, unknown][] {
    return [...this.#loads].flatMap(([holder, loads]) =>
      loads.filter(([, load]) => load.isFailureUnseen).map(([, load]): [Holder, unknown] => {
        load.isFailureUnseen = false;
        return [holder, load.failure];
      })
    );
  }

  forget(component: ServerLifecycle): void {
    this.#loads.delete(component);
    this.#props.delete(component);
  }

  /** For a component of the page's own template, which does not run again in the browser. */
  addProp(component: ServerLifecycle, name: string, value: unknown): void {
    const obstacle = obstacleIn(value);
    if (!obstacle) {
      this.#props.set(component, { ...this.#props.get(component), [name]: value });
      // The entry's `mount` does run again, and gives the prop itself.
    } else if (!component.element.hasAttribute(MOUNTED)) {
      throw new TypeError(
        `<${component.tag}>: the prop ${name} cannot be sent to the browser: ${obstacle}. The ` +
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
    const entries: Record<string, Entry> = {};
    for (const holder of new Set([...this.#loads.keys(), ...this.#props.keys()])) {
      const key = holder ? holder.key : APP_KEY;
      if (key) entries[key] = { loads: this.#valuesOf(holder), props: this.#props.get(holder) };
    }
    if (!Object.keys(entries).length && !this.isStatic) return "";
    if (search !== undefined) entries[APP_KEY] = { ...entries[APP_KEY], search };
    // devalue escapes `<`, so no value can end the script.
    return `<script type="application/json" ${WRITTEN}${nonce}>${stringify(entries)}</script>`;
  }

  #valuesOf(holder: Holder): Record<string, unknown> | undefined {
    const all = this.#loads.get(holder) ?? [];
    const keyed = all.flatMap(([name, load, maker]) => {
      const twins = all.filter(([other]) => other === name).map(([, , twin]) => twin);
      const keys = twins.length === 1
        ? [name]
        : placesOf(maker, twins, holder, this.app).map((place) => `${name} ${place}`);
      return [...new Set(keys)].map((key) => [key, load] as const);
    });
    const sent = keyed.filter(([key, load]) => {
      // Under a key that two share, the browser might take the wrong value.
      const isNamed = keyed.filter(([other]) => other === key).length === 1;
      if (load.loading || load.failure !== undefined || !isNamed) return false;
      const obstacle = this.#obstacleOf(load);
      if (!obstacle) return true;
      console.warn(
        `${holder ? `<${holder.tag}>` : "A service"}: a resource's value cannot be sent to the ` +
          `browser, which will load it again: ${obstacle}`,
      );
    });
    if (sent.length) return Object.fromEntries(sent.map(([name, load]) => [name, load.value]));
  }

  #obstacleOf(load: StartingLoad): string | undefined {
    const { value } = load;
    let checked = this.#checked.get(load);
    if (!checked || checked.value !== value) {
      this.#checked.set(load, checked = { value, obstacle: obstacleIn(value) });
    }
    return checked.obstacle;
  }
}

/** Why devalue cannot write a value, if it cannot. */
function obstacleIn(value: unknown): string | undefined {
  try {
    stringify(value);
  } catch (error) {
    const { message, path } = error as Error & { path?: string };
    return `${message}${path ? ` (at ${path})` : ""}`;
  }
}
