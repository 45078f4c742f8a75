// linkedom finds no element by class once `classList` is mended, and none for the tag `*`.
import { elementsIn } from "../base/links.ts";
import { listOf, mend } from "../base/mend.ts";

/** Mends the `getElementsBy…` methods. Their lists do not follow later changes. */
export function mendCollections(): void {
  mend<Node>([Document, Element], {
    getElementsByClassName(names: string): Element[] {
      const wanted = names.match(/\S+/g);
      return listOf(
        elementsIn(this).filter((it) => wanted?.every((name) => it.classList.contains(name))),
      );
    },
    getElementsByTagName(tag: string): Element[] {
      return listOf(
        elementsIn(this).filter((it) =>
          tag === "*" || it.localName === (it instanceof HTMLElement ? tag.toLowerCase() : tag)
        ),
      );
    },
  });
}
