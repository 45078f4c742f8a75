// Gives a runtime that has no DOM one that acts as a browser's: linkedom, with a mend for each gap.
// It must not await, or the modules that are imported beside it would load before there is a DOM.
import { runnersDom } from "./runners/gaps.ts";
import { loadLinkedomOrExplain } from "./runners/linkedom_in_jest.ts";
import { completeStyleSheets } from "./runners/style_sheets.ts";
import { installCustomElements } from "./dom/custom/registry.ts";
import { mendAttributes } from "./dom/attributes/attributes.ts";
import { mendClassList } from "./dom/elements/class_list.ts";
import { mendCollections } from "./dom/elements/collections.ts";
import { mendDataset } from "./dom/elements/dataset.ts";
import { mendDisclosure } from "./dom/elements/disclosure.ts";
import { mendInlineStyle } from "./dom/elements/inline_style.ts";
import { mendReflection } from "./dom/attributes/reflection.ts";
import { mendSelectors } from "./dom/elements/selectors.ts";
import { installStyleSheets } from "./dom/elements/style_sheets.ts";
import { installEventClasses } from "./dom/events/classes.ts";
import { mendClick } from "./dom/events/click.ts";
import { mendFocus } from "./dom/events/focus.ts";
import { installHandlers } from "./dom/events/handlers.ts";
import { mendEventTargets } from "./dom/events/targets.ts";
import { installFormCallbacks } from "./dom/forms/callbacks.ts";
import { mendCheckables } from "./dom/forms/checkables.ts";
import { mendFormElements } from "./dom/forms/elements.ts";
import { installFiles } from "./dom/forms/files.ts";
import { mendFormData } from "./dom/forms/form_data.ts";
import { installInternals } from "./dom/forms/internals.ts";
import { mendLabels } from "./dom/forms/labels.ts";
import { mendSelect } from "./dom/forms/select.ts";
import { mendSubmission } from "./dom/forms/submit.ts";
import { mendTextSelection } from "./dom/forms/text_selection.ts";
import { installValidation } from "./dom/forms/validation.ts";
import { mendValues } from "./dom/forms/values.ts";
import { installInterfaces } from "./dom/interfaces.ts";
import { mendChildren } from "./dom/tree/children.ts";
import { mendCreation } from "./dom/tree/create.ts";
import { mendMarkup } from "./dom/tree/markup.ts";
import { installMutationObserver } from "./dom/tree/mutation_observer.ts";
import { mendNodes } from "./dom/tree/node.ts";
import { installRange } from "./dom/tree/range.ts";
import { mendShadowRoots } from "./dom/tree/shadow_root.ts";
import { mendSlots } from "./dom/tree/slots.ts";
import { mendText } from "./dom/tree/text.ts";
import { installTreeWalker } from "./dom/tree/tree_walker.ts";
import { installGlobals } from "./dom/window/globals.ts";
import { installHistory } from "./dom/window/history.ts";
import { mendLinks } from "./dom/window/links.ts";
import { installLocation } from "./dom/window/location.ts";
import { installScrolling } from "./dom/window/scrolling.ts";
import { installStorage } from "./dom/window/storage.ts";

if (typeof document === "undefined") {
  installInterfaces(loadLinkedomOrExplain());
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
  installRange();
  installMutationObserver();

  // Before the forms, so that a control hears that it is connected before it hears of its form.
  installCustomElements();

  mendReflection();
  mendClassList();
  mendDataset();
  mendInlineStyle();
  installStyleSheets();
  mendCollections();
  mendSelectors();
  mendDisclosure();

  installEventClasses();
  mendEventTargets();
  installHandlers();
  mendClick();
  mendFocus();

  mendValues();
  mendTextSelection();
  installFiles();
  mendCheckables();
  mendSelect();
  mendLabels();
  mendFormElements();
  installValidation();
  mendSubmission();
  mendFormData();
  installInternals();
  installFormCallbacks();

  installHistory();
  installLocation();
  mendLinks();
  installScrolling();
  installStorage();
} else if (runnersDom()) {
  completeStyleSheets();
}
