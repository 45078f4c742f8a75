// The one place that loads these, so that the npm build can put their code here.
export { createFilesMatcher, createPathsMatcher, parseTsconfig } from "get-tsconfig";
export { resolveExports, resolveImports } from "resolve-pkg-maps";
