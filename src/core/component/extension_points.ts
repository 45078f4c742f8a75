export { beforeDefine, rootWatchers, startGates } from "./lifecycle.ts";
