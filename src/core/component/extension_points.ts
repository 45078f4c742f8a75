// Where a feature hooks into every component, without `component/` knowing it by name.
import type { Lifecycle } from "./lifecycle.ts";

/** Called before each component is registered in the page. */
export const beforeDefine: (() => void)[] = [];

/** Each may keep a component from starting, and then schedules it once it may. */
export const startGates: ((component: Lifecycle) => boolean)[] = [];

/** Called with each shadow root that a component starts to use. */
export const rootWatchers: ((root: ShadowRoot) => void)[] = [];
