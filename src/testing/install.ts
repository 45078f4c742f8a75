// Gives a runtime that has no DOM one that acts like a browser's: linkedom, with the patches in
// `dom/`. It must not await, or the modules imported beside it would load before there is a DOM.
import { completeStyleSheets, loadLinkedomOrExplain, runnersDom } from "./runners.ts";
import { installCustomElements } from "./dom/custom/registry.ts";
import { patchAttributes } from "./dom/attributes/attributes.ts";
import { patchAnimations } from "./dom/elements/animations.ts";
import { patchClassList } from "./dom/elements/class_list.ts";
import { patchSelectors } from "./dom/elements/selectors.ts";
import { patchDisclosure } from "./dom/elements/disclosure.ts";
import { patchInlineStyle } from "./dom/elements/inline_style.ts";
import { patchReflection } from "./dom/attributes/reflection.ts";
import { installStyleSheets } from "./dom/elements/style_sheets.ts";
import { installEventClasses } from "./dom/events/classes.ts";
import { patchFocus } from "./dom/events/focus.ts";
import { installHandlers } from "./dom/events/listeners.ts";
import { patchEventTargets } from "./dom/events/dispatch.ts";
import { patchCheckables } from "./dom/forms/checkables.ts";
import { patchFormElements } from "./dom/forms/owner.ts";
import { installInternals } from "./dom/forms/internals.ts";
import { patchLabels } from "./dom/forms/labels.ts";
import { patchSelect } from "./dom/forms/select.ts";
import { patchSubmission } from "./dom/forms/submit.ts";
import { patchTextSelection } from "./dom/forms/text_selection.ts";
import { installValidation } from "./dom/forms/validation.ts";
import { patchValues } from "./dom/forms/values.ts";
import { installInterfaces } from "./dom/interfaces.ts";
import { patchChildren } from "./dom/tree/children.ts";
import { patchCreation } from "./dom/tree/create.ts";
import { patchMarkup } from "./dom/tree/markup.ts";
import { installMutationObserver } from "./dom/tree/mutation_observer.ts";
import { patchNodes } from "./dom/tree/node.ts";
import { installRange } from "./dom/tree/range.ts";
import { patchShadowDom } from "./dom/tree/shadow_dom.ts";
import { patchText } from "./dom/tree/text.ts";
import { installTreeWalker } from "./dom/tree/tree_walker.ts";
import { installGlobals } from "./dom/window/globals.ts";
import { installHistory } from "./dom/window/history.ts";
import { patchLinks } from "./dom/window/links.ts";
import { installStorage } from "./dom/window/storage.ts";

if (typeof document === "undefined") {
  installInterfaces(loadLinkedomOrExplain());
  installGlobals();

  patchNodes();
  patchChildren();
  patchText();
  patchAttributes();
  patchCreation();
  patchMarkup();
  patchShadowDom();
  installTreeWalker();
  installRange();
  installMutationObserver();

  // Before the forms, so that a control hears that it is connected before it hears of its form.
  installCustomElements();

  patchReflection();
  patchClassList();
  patchInlineStyle();
  installStyleSheets();
  patchSelectors();
  patchDisclosure();
  patchAnimations();

  installEventClasses();
  patchEventTargets();
  installHandlers();
  patchFocus();

  patchValues();
  patchTextSelection();
  patchCheckables();
  patchSelect();
  patchLabels();
  patchFormElements();
  installValidation();
  patchSubmission();
  installInternals();

  installHistory();
  patchLinks();
  installStorage();
} else if (runnersDom()) {
  completeStyleSheets();
}
