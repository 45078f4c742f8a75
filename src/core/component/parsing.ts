export { isBeingParsed, whenParserMoves } from "./host.ts";
