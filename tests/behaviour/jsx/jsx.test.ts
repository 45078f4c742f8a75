// The runners look for .test.ts files, and JSX needs .tsx. The DOM has to come first, and a
// compiler puts the runtime's import above all those of a .tsx file.
import "../../support/test.ts";
import "./elements.tsx";
import "./identity.tsx";
import "./props.tsx";
import "./events.tsx";
import "./components.tsx";
import "./foreign_elements.tsx";
import "./data_stays_text.tsx";
