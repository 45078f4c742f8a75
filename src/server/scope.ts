import type { Step } from "./compile.ts";
import type { Output } from "./output.ts";
import type { ServerElement } from "./server_element.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";
import type { Session } from "./session.ts";

/** The start of a hydration marker in a shadow root. Light DOM adds its host's id. */
export const SHADOW_MARKER = "<!--mt";

/** The children of a component with no shadow root, already written, until its slots place them. */
export interface Given {
  /** The host's id. */
  id: string;
  /** By slot name. The default slot's is the whole list, with placeholders for the others. */
  bySlot: Map<string, Output>;
  /** The names of the slots that have been written. */
  placed: Set<string>;
}

/** Where in the page a value is being written. */
export interface Scope {
  session: Session;
  writer: Writer;
  /** The component that rendered this template. The page's own has none, and gets no markers. */
  author: ServerLifecycle | undefined;
  /** The start of this template's hydration markers. */
  marker: string;
  /** The nearest component above, which for a slotted child is not the author. */
  owner: ServerLifecycle | undefined;
  /** The nearest element above that may hear an event. */
  parent: ServerElement | null;
  /** The light-DOM components whose styles this document or shadow root already has, by tag. */
  styled: string[];
  /** The children that this template's slots show, if its author has no shadow root. */
  given?: Given;
  /** Set while a light-DOM component's children are being written, to sort them by slot. */
  giving?: Given;
  /** The value of the `<select>` around. */
  selected?: unknown;
}

/** How an element writes what is inside it. It is handed down, so that imports form no circle. */
export interface Writer {
  writeValue(value: unknown, scope: Scope, out: Output): void;
  writeSteps(steps: Step[], values: unknown[], scope: Scope, out: Output): void;
}

/** The scope of an element's children. It names each member, which is much faster than a spread. */
export function inside(scope: Scope, parent: ServerElement, owner = scope.owner): Scope {
  const { session, writer, author, marker, styled, given, selected } = scope;
  return {
    session,
    writer,
    author,
    marker,
    owner,
    parent,
    styled,
    given,
    giving: undefined,
    selected,
  };
}
