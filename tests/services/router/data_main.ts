import { bootstrap, hydration, Router, settled } from "@mortise/core";
import { loads, router } from "./data_app.ts";

const app = bootstrap({ providers: [router], plugins: [hydration] });
Object.assign(globalThis, { loads, settled, router: app.get(Router) });
