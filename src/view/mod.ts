/**
 * Templates written as HTML: in a string, in a page's `<template>`, or in a file.
 *
 * @example
 * ```ts
 * import { Component } from "@mortise/core";
 * import { view } from "@mortise/core/view";
 *
 * @Component({
 *   selector: "click-counter",
 *   template: view(`<button (click)="count++">Clicks: {{ count }}</button>`),
 * })
 * class ClickCounter {
 *   count = 0;
 * }
 * ```
 *
 * @module
 */

export { view, viewFrom } from "./view.ts";
export type { View } from "./runtime/feature.ts";
export type { StructuralDirective, ViewOptions } from "./options.ts";
