// The same source, which bench/variants.ts builds in another way.
import "./mortise_jsx.tsx";
