export { ComponentRef, type InputProps } from "./host.ts";
