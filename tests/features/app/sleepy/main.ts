import { bootstrap, hydration, Router, settled } from "@mortise/core";
import { router } from "./app.ts";

Object.assign(globalThis, { log: [], settled });
bootstrap({ providers: [router], plugins: [hydration] }).get(Router);
