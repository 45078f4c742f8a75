// A suite of its own, since WebKit runs jsx.test.ts with the polyfill for customised built-ins.
import "../../support/test.ts";
import "./places.tsx";
