import { bootstrap, hydration, lazy, settled } from "@mortise/core";
import "./forms.ts";

lazy({ "sleepy-form": () => import("./sleepy_form.ts") }, { when: "interaction" });
bootstrap({ plugins: [hydration] });
Object.assign(globalThis, { settled });
