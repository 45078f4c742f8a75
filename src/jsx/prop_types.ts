import type { ReadonlySignal } from "@preact/signals-core";
import type { nothing } from "lit-html";
import type { ComponentRef } from "../core/component/host.ts";
import type { IHooks } from "../core/component/hooks.ts";
import type { EventEmitter } from "../features/decorators/event_emitter.ts";
import type { HtmlAttributes, SvgAttributes } from "./attribute_types.ts";

/**
 * lit-html declares a directive's result as an empty interface, which every value would fit. With an
 * optional member, only the objects that have no other member do.
 */
type AnyDirective = { readonly _$litDirective$?: unknown };

type Bindable<T> = T | ReadonlySignal<T | undefined> | AnyDirective | typeof nothing | undefined;

type AttributeProps<T> = { [Name in keyof T]?: Bindable<T[Name] | null> };

type ListenerProp<E> = Bindable<((event: E) => unknown) | false | null>;

/** The words that start the names of native events with two or more. */
// deno-fmt-ignore
type FirstWord =
  | "animation" | "aux" | "before" | "can" | "capture" | "change" | "composition" | "context" | "cue"
  | "dbl" | "drag" | "duration" | "focus" | "form" | "fullscreen" | "got" | "key" | "loaded" | "load"
  | "lost" | "mouse" | "play" | "pointer" | "rate" | "scroll" | "selection" | "select" | "slot"
  | "time" | "touch" | "transition" | "volume";

/** The spellings of an event's name after `on`: `Keydown` and `KeyDown`. */
type Spellings<Name extends string, Word extends string = FirstWord> =
  | Capitalize<Name>
  | (Word extends unknown
    ? Name extends `${Word}${infer Rest}` ? `${Capitalize<Word>}${Spellings<Rest>}` : never
    : never);

type NativeListeners<Target> = {
  [Name in keyof HTMLElementEventMap as `on${Name | `:${Name}` | Spellings<Name>}`]?: ListenerProp<
    HTMLElementEventMap[Name] & { currentTarget: Target }
  >;
};

/** Any element can hear any event, since events bubble. */
interface OtherListeners {
  // deno-lint-ignore no-explicit-any -- every typed listener has to fit it
  [name: `on${Capitalize<string>}` | `on:${string}`]: ListenerProp<any>;
}

type StyleValue = string | number | false | null | undefined;

type StyleObject =
  & {
    [
      Name in keyof CSSStyleDeclaration as CSSStyleDeclaration[Name] extends string
        ? Exclude<Name, number | "cssText" | "cssFloat">
        : never
    ]?: StyleValue;
  }
  & { [name: `${string}-${string}`]: StyleValue };

interface CommonProps<Target> {
  key?: unknown;
  children?: unknown;
  class?: Bindable<string | false | null>;
  style?: Bindable<string | StyleObject | false | null>;
  ref?: ((element: Target) => unknown) | false | null | undefined;
  use?: UseProp | readonly UseProp[];
}

type UseProp = AnyDirective | false | null | undefined;

type ElementProps<Target, Own> =
  & AttributeProps<Own>
  & CommonProps<Target>
  & NativeListeners<Target>
  & OtherListeners;

type HtmlTags = HTMLElementTagNameMap;
type SvgTags = SVGElementTagNameMap;

/** The props of every HTML and SVG element. A tag that both have takes the attributes of both. */
export type BuiltInElements = {
  [Tag in keyof HtmlTags | keyof SvgTags]: Tag extends keyof HtmlTags ? ElementProps<
      HtmlTags[Tag],
      & HtmlAttributes<HtmlTags[Tag]>
      & (Tag extends keyof SvgTags
        ? Omit<SvgAttributes<SvgTags[Tag]>, keyof HtmlAttributes<HtmlTags[Tag]>>
        : unknown)
    >
    : ElementProps<SvgTags[Tag & keyof SvgTags], SvgAttributes<SvgTags[Tag & keyof SvgTags]>>;
};

/** Types cannot see decorators, so every public member that is no hook or output counts as a prop. */
type FieldProps<T> = {
  [
    Name in keyof T as Name extends keyof IHooks | "render" ? never
      : T[Name] extends EventEmitter<infer _> ? never
      : Name
  ]?: Bindable<T[Name]>;
};

type OutputProps<T> = {
  [
    Name in keyof T & string as T[Name] extends EventEmitter<infer _>
      ? `on${Capitalize<Name> | `:${Name}`}`
      : never
  ]?: T[Name] extends EventEmitter<infer Detail> ? ListenerProp<CustomEvent<Detail>> : never;
};

/** Nor can they see `extends` or `formAssociated`, so every component takes what those need most. */
type HostAttributes = HtmlAttributes<HTMLElement> & {
  disabled: boolean;
  href: string;
  name: string;
  required: boolean;
  type: string;
};

/** The props of the component whose instance is a `T`. */
export type ComponentProps<T> =
  & FieldProps<T>
  & OutputProps<T>
  & Omit<
    & AttributeProps<HostAttributes>
    & CommonProps<ComponentRef<T>>
    & NativeListeners<ComponentRef<T>>,
    keyof FieldProps<T> | keyof OutputProps<T>
  >
  & OtherListeners;
