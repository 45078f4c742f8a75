import { hydrate } from "svelte";
import App from "./app.svelte";

export const start = (target) => void hydrate(App, { target });
