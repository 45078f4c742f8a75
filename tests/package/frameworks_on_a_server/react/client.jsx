import { useEffect } from "react";
import { hydrateRoot } from "react-dom/client";
import { App } from "./app.jsx";

function Root({ onHydrated }) {
  useEffect(onHydrated, []);
  return <App />;
}

export const start = (target) =>
  new Promise((resolve) => hydrateRoot(target, <Root onHydrated={resolve} />));
