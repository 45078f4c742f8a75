import { bootstrap, hydration, settled } from "@mortise/core";
import { router } from "./app.ts";

bootstrap({ providers: [router], plugins: [hydration] });
globalThis.settled = settled;
