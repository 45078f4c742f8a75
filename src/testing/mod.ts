/**
 * Tests components under any test runner: in the real DOM where there is one, and on linkedom
 * otherwise. Import this module before `@mortise/core` and before any component.
 *
 * @example
 * ```ts
 * import { TestBed } from "@mortise/core/testing";
 * import { Component, html } from "@mortise/core";
 *
 * @Component({ selector: "hello-test" })
 * class Hello {
 *   render() {
 *     return html`<p>Hello</p>`;
 *   }
 * }
 *
 * const fixture = await TestBed.MockComponent(Hello);
 * fixture.element.querySelector("p")?.textContent; // "Hello"
 * TestBed.reset();
 * ```
 *
 * @module
 */

// lit-html keeps the document that it finds when it loads, so this import has to come first.
import "./install.ts";

export { type Fixture, type MockOptions, TestBed } from "./test_bed.ts";
