import { frameworkTests } from "../contract.ts";
import { act, createElement, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.jsx";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

frameworkTests((container) => {
  const root = createRoot(container);
  return {
    show: (state) =>
      act(() => root.render(createElement(StrictMode, {}, createElement(App, state)))),
    stop: () => act(() => root.unmount()),
  };
}, {
  directChildren: /NotFoundError/,
});
