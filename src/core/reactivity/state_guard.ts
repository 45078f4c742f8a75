export { AppSignal, setStateGuard, type StateGuard, stateGuard } from "./signals.ts";
