import { stringify } from "devalue";
import { loadKey } from "../features/hydration/load_key.ts";
import { APP_KEY, type Entry, WRITTEN } from "../features/hydration/markers.ts";
import { type Handover, type StartingLoad, unseenFailure } from "../features/resource/handover.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

/** `undefined` stands for the app. */
type Holder = ServerLifecycle | undefined;

/** Collects what the browser will need to hydrate without fetching anything again. */
export class Transfer {
  #loads = new Map<Holder, [key: string, load: StartingLoad][]>();
  #props = new Map<Holder, Record<string, unknown>>();

  /** Whether the page is a file, which a host serves whatever the query. */
  isStatic = false;

  readonly handover: Handover = (load, lifetime) => {
    const holder = lifetime.component as Holder;
    const loads = this.#loads.get(holder) ?? [];
    loads.push([loadKey(lifetime), load]);
    this.#loads.set(holder, loads);
    return undefined;
  };

  loadsOf(holder: Holder): StartingLoad[] | undefined {
    return this.#loads.get(holder)?.map(([, load]) => load);
  }

  /** Whether a load that it can read has failed: its own, or that of a service above it. */
  mayShowFailure(holder: Holder): boolean {
    return !!this.#loads.get(holder)?.some(([, load]) => load.failure !== undefined) ||
      !!holder && this.mayShowFailure(holder.owner);
  }

  /** The failures that nothing has read, each after the words that say whose it is. */
  unseenFailures(): [string, unknown][] {
    return [...this.#loads].flatMap(([holder, loads]) =>
      loads.filter(([, load]) => load.isFailureUnseen)
        .map(([, load]): [string, unknown] => [unseenFailure(holder?.tag), load.failure])
    );
  }

  /** For a component of the page's own template, which does not run again in the browser. */
  addProp(component: ServerLifecycle, name: string, value: unknown): void {
    this.#props.set(component, { ...this.#props.get(component), [name]: value });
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
      const who = holder ? `<${holder.tag}>` : "A service";
      const all = this.#loads.get(holder) ?? [];
      // Two services with the same members cannot be told apart, so both load again.
      const loads = all.filter(([name, load]) =>
        !load.loading && load.failure === undefined &&
        all.filter(([other]) => other === name).length === 1
      );
      if (!key) continue;
      entries[key] = {
        loads: sendable(
          loads.map(([name, load]) => [name, load.value]),
          () => `${who}: a resource's value`,
        ),
        props: sendable(
          Object.entries(this.#props.get(holder) ?? {}),
          (name) => `${who}: the prop ${name}`,
        ),
      };
    }
    if (!Object.keys(entries).length && !this.isStatic) return "";
    if (search !== undefined) entries[APP_KEY] = { ...entries[APP_KEY], search };
    // devalue escapes `<`, so no value can end the script.
    return `<script type="application/json" ${WRITTEN}${nonce}>${stringify(entries)}</script>`;
  }
}

function sendable(
  entries: [string, unknown][],
  describe: (name: string) => string,
): Record<string, unknown> | undefined {
  const kept = entries.filter(([name, value]) => {
    try {
      return stringify(value);
    } catch (error) {
      const { message, path } = error as Error & { path?: string };
      console.warn(
        `${describe(name)} cannot be sent to the browser: ${message}${path ? ` (at ${path})` : ""}`,
      );
    }
  });
  return kept.length ? Object.fromEntries(kept) : undefined;
}
