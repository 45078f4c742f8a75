import { Injector } from "../injection/injector.ts";
import type { Plugin } from "./hooks.ts";

/** What the components of one app share. */
export interface AppState {
  injector: Injector;
  plugins: readonly Plugin[];
  defaults?: Record<string, object>;
  onError?(error: unknown, element: HTMLElement): void;
  /** Only provisional instances have used it, so `bootstrap` may still take its place. */
  isTentative?: boolean;
}

/** The app that a component joins when no component is above it. */
export let currentApp: AppState | undefined;

export function setCurrentApp(app: AppState | undefined): void {
  currentApp = app;
}

/** The current app. A page that never calls `bootstrap` gets one when its first component starts. */
export function ensureApp(isTentative = false): AppState {
  currentApp ??= { injector: new Injector(), plugins: [], isTentative };
  currentApp.isTentative &&= isTentative;
  return currentApp;
}
