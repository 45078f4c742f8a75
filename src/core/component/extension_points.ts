// Where a feature hooks into every component, without `component/` knowing it by name.
import type { Lifecycle } from "./lifecycle.ts";

/** Called before each component is registered in the page. */
export const beforeDefine: (() => void)[] = [];

/** Each may keep a component from starting, and then schedules it once it may. */
export const startGates: ((component: Lifecycle) => boolean)[] = [];

/** Each may give a promise, which must not reject, that a component's first render waits for. */
export const renderWaits: ((component: Lifecycle) => Promise<unknown> | undefined)[] = [];

/** Called with each shadow root that a component starts to use. */
export const rootWatchers: ((root: ShadowRoot) => void)[] = [];
