// Gives a runtime that has no DOM one that acts as a browser's: linkedom, with a mend for each gap.
// It must not await, or the modules that are imported beside it would load before there is a DOM.
import { installCustomElements } from "./custom/registry.ts";
import { mendAttributes } from "./elements/attributes.ts";
import { mendClassList } from "./elements/class_list.ts";
import { mendDataset } from "./elements/dataset.ts";
import { mendInlineStyle } from "./elements/inline_style.ts";
import { installStyleSheets } from "./elements/style_sheets.ts";
import { installEventClasses } from "./events/classes.ts";
import { mendClick } from "./events/click.ts";
import { mendFocus } from "./events/focus.ts";
import { installHandlers } from "./events/handlers.ts";
import { mendEventTargets } from "./events/targets.ts";
import { installInterfaces } from "./interfaces.ts";
import { loadLinkedom } from "./linkedom.ts";
import { mendChildren } from "./tree/children.ts";
import { mendCreation } from "./tree/create.ts";
import { mendMarkup } from "./tree/markup.ts";
import { mendNodes } from "./tree/node.ts";
import { mendShadowRoots } from "./tree/shadow_root.ts";
import { mendSlots } from "./tree/slots.ts";
import { mendText } from "./tree/text.ts";
import { installTreeWalker } from "./tree/tree_walker.ts";
import { installGlobals } from "./window/globals.ts";

if (typeof document === "undefined") {
  installInterfaces(loadLinkedom());
  installGlobals();

  mendNodes();
  mendChildren();
  mendText();
  mendAttributes();
  mendCreation();
  mendMarkup();
  mendShadowRoots();
  mendSlots();
  installTreeWalker();

  mendClassList();
  mendDataset();
  mendInlineStyle();
  installStyleSheets();

  installEventClasses();
  mendEventTargets();
  installHandlers();
  mendClick();
  mendFocus();

  installCustomElements();
}
