import { bootstrap, hydration } from "@mortise/core";
import "./library.js";

bootstrap({ plugins: [hydration] });
