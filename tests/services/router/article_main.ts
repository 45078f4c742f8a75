import { bootstrap, hydration, Router, settled } from "@mortise/core";
import { router } from "./article_app.ts";

const app = bootstrap({ providers: [router], plugins: [hydration] });
app.get(Router);
Object.assign(globalThis, { settled });
