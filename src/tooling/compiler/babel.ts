// The one place that loads the parser, so that the npm build can put the parser's code here.
export { parse } from "@babel/parser";
