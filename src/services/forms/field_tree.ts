import { computed, effect, type ReadonlySignal, untracked } from "@preact/signals-core";
import { track } from "../../core/reactivity/deep_proxy.ts";
import { copy, type Holder, isHolder, isRecord } from "./values.ts";

/** Where a field is. Unlike its path, this stays true when a list's rows move. */
export type Spot = [holder: Holder, key: string];

interface Index {
  spots: Map<string, Spot>;
  /** What the paths of a holder's fields start with. */
  prefixes: Map<Holder, string>;
}

/** The rows of a list have the same types. */
function anyRow(path: string): string {
  return path.replace(/\.\d+(?=\.|$)/g, ".*");
}

/** A form's values, by dotted path. */
export class FieldTree {
  readonly root: Holder = track({});
  #index: ReadonlySignal<Index> = computed(() => this.#survey());
  /** The last value that had a type to go by, since an emptied number or date is `null`. */
  #samples = new Map<string, unknown>();
  /** The objects that the form made itself, and so may change in place. */
  #groups = new Map<string, Holder>();

  /** `onHolder` is told of every object and array in the tree, before anything renders it. */
  constructor(values: Holder, onHolder: (holder: Holder) => void) {
    this.fill(values);
    // It reads only the tree, and is collected with it.
    effect(() => this.#index.value.prefixes.forEach((_, holder) => onHolder(holder)));
  }

  get spots(): ReadonlyMap<string, Spot> {
    return this.#index.value.spots;
  }

  /** It is `undefined` for a row that has left its list. */
  pathOf([holder, key]: Spot): string | undefined {
    const prefix = this.#index.value.prefixes.get(holder);
    return prefix === undefined ? prefix : prefix + key;
  }

  /** A value of the field's type. */
  sampleOf(path: string): unknown {
    return this.#samples.get(path) ?? this.#samples.get(anyRow(path));
  }

  /** Replaces the values. Nested objects keep their identity, since a template may hold on to one. */
  fill(values: Holder, group: Holder = this.root, prefix = ""): Holder {
    untracked(() => {
      for (const key of Object.keys(group)) if (!Object.hasOwn(values, key)) delete group[key];
      for (const [key, value] of Object.entries(values)) {
        if (key === "__proto__") continue;
        const path = prefix + key;
        if (isRecord(value) && !this.#groups.has(path)) this.#groups.set(path, track({}));
        group[key] = isRecord(value)
          ? this.fill(value, this.#groups.get(path), `${path}.`)
          : copy(value);
      }
    });
    return group;
  }

  #survey(): Index {
    const index: Index = { spots: new Map(), prefixes: new Map() };
    const visit = (holder: Holder, prefix: string): void => {
      index.prefixes.set(holder, prefix);
      for (const [key, value] of Object.entries(holder)) {
        const path = prefix + key;
        index.spots.set(path, [holder, key]);
        const isTyped = Array.isArray(value) ? value.length : value != null;
        if (isTyped || this.sampleOf(path) == null) {
          // A list that is emptied in place must not take its sample with it.
          const sample = Array.isArray(value) ? value.slice(0, 1) : value;
          this.#samples.set(path, sample).set(anyRow(path), sample);
        }
        if (isHolder(value)) visit(value, `${path}.`);
      }
    };
    visit(this.root, "");
    return index;
  }
}
