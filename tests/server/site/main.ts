import { bootstrap, hydration } from "@mortise/core";
import { router } from "./app.ts";

bootstrap({ providers: [router], plugins: [hydration] });
