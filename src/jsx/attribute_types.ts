// The attributes of each element, worked out from the properties that lib.dom gives it.
// TypeScript accepts any name with a hyphen in JSX, so those need no entry.

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true
  : false;

/** Properties that can be written, but that no attribute of that name stands for. */
// deno-fmt-ignore
type NoAttribute =
  | `${"aria" | "default" | "inner" | "outer" | "selection" | "valueAs"}${Capitalize<string>}`
  | "acceptCharset" | "ch" | "chOff" | "currentTime" | "encoding" | "hash" | "host" | "hostname"
  | "httpEquiv" | "length" | "nodeValue" | "password" | "pathname" | "playbackRate" | "port"
  | "preservesPitch" | "protocol" | "returnValue" | "scrollLeft" | "scrollTop" | "search"
  | "selectedIndex" | "text" | "textContent" | "username" | "volume";

/** Attributes that lib.dom has only as objects, or not at all. */
// deno-fmt-ignore
type Unlisted =
  | "blocking" | "charset" | "commandfor" | "exportparts" | "for" | "form" | "is" | "itemid"
  | "itemprop" | "itemref" | "itemtype" | "list" | "part" | "popovertarget" | "property" | "sandbox"
  | "sizes";

/** Attributes whose text differs from their Boolean property. */
interface Enumerated {
  autocorrect: "on" | "off";
  contentEditable: boolean | "true" | "false" | "plaintext-only";
  download: boolean | string;
  draggable: boolean | "true" | "false";
  hidden: boolean | "until-found";
  popover: boolean | string;
  spellcheck: boolean | "true" | "false";
  translate: "yes" | "no";
}

type AttributeName<E, Name extends keyof E> = string extends Name ? never
  : Name extends NoAttribute | number | symbol ? never
  : NonNullable<E[Name]> extends string | number | boolean
    ? IsSame<Pick<E, Name>, Readonly<Pick<E, Name>>> extends true ? never
    : Name extends "className" | "htmlFor" ? Name
    : Name | Lowercase<Name & string>
  : never;

type AttributeValue<T> = T extends boolean ? boolean
  : T extends number ? number | `${number}${"" | "%"}`
  : string extends T ? string | number
  : T;

export type HtmlAttributes<E> =
  & {
    -readonly [Name in keyof E as AttributeName<E, Name>]: Name extends keyof Enumerated
      ? Enumerated[Name]
      : AttributeValue<E[Name]>;
  }
  & Record<Unlisted, string>
  & { itemscope: boolean };

/** SVG's attributes that have no property of their name: presentation, animation and a few more. */
// deno-fmt-ignore
type SvgUnlisted =
  | "accumulate" | "additive" | "attributeName" | "baseFrequency" | "begin" | "by" | "calcMode"
  | "color" | "cursor" | "d" | "display" | "dur" | "end" | "fill" | "filter" | "from" | "id" | "in"
  | "kernelUnitLength" | "keyPoints" | "keySplines" | "keyTimes" | "lang" | "mask" | "opacity"
  | "order" | "orient" | "overflow" | "part" | "path" | "points" | "radius" | "repeatCount"
  | "repeatDur" | "restart" | "role" | "rotate" | "slot" | "stdDeviation" | "stroke"
  | "systemLanguage" | "tabindex" | "to" | "type" | "values" | "version" | "visibility" | "xmlns"
  | `${"xlink" | "xml" | "xmlns"}:${"href" | "lang" | "space" | "xlink"}`;

type Animated<E> = { [Name in keyof E]: E[Name] extends { baseVal: unknown } ? Name : never };

export type SvgAttributes<E> = Record<Animated<E>[keyof E] & string | SvgUnlisted, string | number>;
