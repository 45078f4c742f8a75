// Registers Mortise's controls. Only lazy pages import this, so the first script is without them.
import { define } from "@mortise/core";
import { MtList, MtSelect, MtToggle } from "@mortise/core/ui";

for (const control of [MtList, MtSelect, MtToggle]) define(control);
