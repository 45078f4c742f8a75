import { define, definitionsByTag } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import type { Class } from "../../core/injection/token.ts";

/** When a lazy tag's code is fetched. */
export type Trigger = "connected" | "visible" | "idle" | "interaction";

/** A tag whose code has not arrived. */
export interface LazyTag {
  load(): Promise<unknown>;
  when: Trigger;
  /** The attempt that is under way. */
  loading?: Promise<void>;
  /** How many attempts in a row have failed. */
  failures: number;
}

/** The lazy tags that have not loaded yet. A server loads from this list too. */
export const lazyTags: Map<string, LazyTag> = new Map();

/** Every tag given to `lazy`. Once a server has loaded one, it is still lazy for each new page. */
export const declaredLazy: Set<string> = new Set();

/** Loads a tag's code, once at a time. It rejects if the tag is not defined afterwards. */
export function loadTag(tag: string, entry: LazyTag): Promise<void> {
  return entry.loading ??= (async () => {
    try {
      const module = await Promise.resolve().then(entry.load);
      // A module may export its component unregistered.
      for (const exported of Object.values(module ?? {}) as Class[]) {
        if (definitions.get(exported)?.selector === tag) define(exported);
      }
      if (!definitionsByTag.has(tag) && !globalThis.customElements?.get(tag)) {
        throw new Error("its module did not define the tag");
      }
      lazyTags.delete(tag);
    } catch (cause) {
      entry.failures++;
      const reason = (cause as Error)?.message ?? cause;
      throw new Error(`<${tag}>: cannot load its code; ${reason}`, { cause });
    } finally {
      entry.loading = undefined;
    }
  })();
}
