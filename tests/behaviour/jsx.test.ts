// The runners look for .test.ts files, and JSX needs .tsx. The DOM has to come first, and a
// compiler puts the runtime's import above all those of a .tsx file.
import "../support/test.ts";
import "./jsx/elements.tsx";
import "./jsx/identity.tsx";
import "./jsx/props.tsx";
import "./jsx/events.tsx";
import "./jsx/components.tsx";
import "./jsx/foreign_elements.tsx";
import "./jsx/data_stays_text.tsx";
