// The components are in stencil/src, and Stencil's own compiler builds them.
import { expose } from "../page/harness.ts";
import { immutableSubject, type State } from "../page/immutable.ts";
import { defineCustomElement } from "./stencil/dist/bench-app.js";

defineCustomElement();
expose(() => {
  const app = document.body.appendChild(document.createElement("bench-app"));
  return immutableSubject(app as HTMLElement & State);
});
