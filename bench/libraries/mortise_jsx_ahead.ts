// The same source, which `buildLibrary` compiles for this entry.
import "./mortise_jsx.tsx";
