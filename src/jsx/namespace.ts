import type { DirectiveResult } from "lit-html/directive.js";
import type { Class } from "../core/injection/token.ts";
import type { BuiltInElements, ComponentProps } from "./prop_types.ts";

/** The types that TypeScript checks JSX against. */
export declare namespace JSX {
  /** What a JSX expression gives. It goes wherever a template's child can. */
  export type Element = DirectiveResult;

  /** What may stand as a tag: a name, a function component or a component class. */
  export type ElementType = string | ((props: never) => unknown) | Class;

  /** The props of each tag. Augment it to type a custom element's. */
  export interface IntrinsicElements extends BuiltInElements {
    /** A custom element that nobody has typed takes any prop. */
    // deno-lint-ignore no-explicit-any -- the props that an augmentation adds have to fit it
    [tag: `${string}-${string}`]: any;
  }

  /** What every tag takes. */
  export interface IntrinsicAttributes {
    /** Tells the items of an array apart. Elsewhere, a new key makes a new element. */
    key?: unknown;
  }

  /** Names the prop that holds a tag's children. */
  export interface ElementChildrenAttribute {
    /** Only its name matters. */
    children: unknown;
  }

  /** The props of a component class are its fields, where those of a function are its parameter. */
  export type LibraryManagedAttributes<Tag, Parameter> =
    // TypeScript 7 passes a made-up constructor for a built-in tag. Only a class has a prototype.
    "prototype" extends keyof Tag
      ? Tag extends Class<infer Instance> ? ComponentProps<Instance> : Parameter
      : Parameter;
}
