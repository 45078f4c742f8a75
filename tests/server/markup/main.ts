import { bootstrap, hydration, lazy, settled } from "@mortise/core";
import "./elements.ts";

lazy({ "sleepy-box": () => import("./sleepy_box.ts") }, { when: "interaction" });
bootstrap({ plugins: [hydration] });
Object.assign(globalThis, { settled });
