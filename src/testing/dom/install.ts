// Gives a runtime that has no DOM one that acts as a browser's: linkedom, with a mend for each gap.
// It must not await, or the modules that are imported beside it would load before there is a DOM.
import { runnersDom } from "../runners/gaps.ts";
import { loadLinkedomOrExplain } from "../runners/linkedom_in_jest.ts";
import { completeStyleSheets } from "../runners/style_sheets.ts";
import { installCustomElements } from "./custom/registry.ts";
import { mendAttributes } from "./elements/attributes.ts";
import { mendClassList } from "./elements/class_list.ts";
import { mendCollections } from "./elements/collections.ts";
import { mendDataset } from "./elements/dataset.ts";
import { mendDisclosure } from "./elements/disclosure.ts";
import { mendInlineStyle } from "./elements/inline_style.ts";
import { mendReflection } from "./elements/reflection.ts";
import { mendSelectors } from "./elements/selectors.ts";
import { installStyleSheets } from "./elements/style_sheets.ts";
import { installEventClasses } from "./events/classes.ts";
import { mendClick } from "./events/click.ts";
import { mendFocus } from "./events/focus.ts";
import { installHandlers } from "./events/handlers.ts";
import { mendEventTargets } from "./events/targets.ts";
import { installFormCallbacks } from "./forms/callbacks.ts";
import { mendCheckables } from "./forms/checkables.ts";
import { mendFormElements } from "./forms/elements.ts";
import { installFiles } from "./forms/files.ts";
import { mendFormData } from "./forms/form_data.ts";
import { installInternals } from "./forms/internals.ts";
import { mendLabels } from "./forms/labels.ts";
import { mendSelect } from "./forms/select.ts";
import { mendSubmission } from "./forms/submit.ts";
import { mendTextSelection } from "./forms/text_selection.ts";
import { installValidation } from "./forms/validation.ts";
import { mendValues } from "./forms/values.ts";
import { installInterfaces } from "./interfaces.ts";
import { mendChildren } from "./tree/children.ts";
import { mendCreation } from "./tree/create.ts";
import { mendMarkup } from "./tree/markup.ts";
import { installMutationObserver } from "./tree/mutation_observer.ts";
import { mendNodes } from "./tree/node.ts";
import { installRange } from "./tree/range.ts";
import { mendShadowRoots } from "./tree/shadow_root.ts";
import { mendSlots } from "./tree/slots.ts";
import { mendText } from "./tree/text.ts";
import { installTreeWalker } from "./tree/tree_walker.ts";
import { installGlobals } from "./window/globals.ts";
import { installHistory } from "./window/history.ts";
import { mendLinks } from "./window/links.ts";
import { installLocation } from "./window/location.ts";
import { installScrolling } from "./window/scrolling.ts";
import { installStorage } from "./window/storage.ts";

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
