// linkedom's `href` is the attribute's text: it is not resolved, and has no parts.
import { patch, patchGetters, patchMethods } from "../base/patch.ts";
import { reflect } from "../attributes/reflection.ts";
import { activators } from "../events/dispatch.ts";
import { navigateToFragment, URL_PARTS } from "./history.ts";

function resolve(text: string | null): URL | undefined {
  const base = document.baseURI;
  if (text !== null && URL.canParse(text, base)) return new URL(text, base);
}

function urlOf(link: Element): URL | undefined {
  return resolve(link.getAttribute("href"));
}

function readAddress(text: string | null): string {
  return resolve(text)?.href ?? text ?? "";
}

/** Patches the addresses of elements. A click follows a link only to a fragment of this page. */
export function patchLinks(): void {
  const links = [HTMLAnchorElement, HTMLAreaElement];
  reflect([...links, HTMLLinkElement], "href", "href", readAddress);
  reflect([HTMLBaseElement], "href", "href", (text) => new URL(text ?? "", document.URL).href);
  reflect([HTMLImageElement, HTMLIFrameElement, HTMLScriptElement], "src", "src", readAddress);
  reflect([HTMLFormElement], "action", "action", (text) => readAddress(text || document.URL));

  patchGetters<Element>(links, { origin: (link) => urlOf(link)?.origin ?? "" });
  patchMethods<Element>(links, {
    toString: (link: Element) => readAddress(link.getAttribute("href")),
  });
  for (const part of [...URL_PARTS, "username", "password"] as const) {
    patch<Element>(links, {
      get [part](): string {
        return urlOf(this)?.[part] ?? (part === "protocol" ? ":" : "");
      },
      set [part](value: string) {
        const url = urlOf(this);
        if (url) this.setAttribute("href", Object.assign(url, { [part]: value }).href);
      },
    });
  }

  activators.push((link, event) => {
    if (!/^(a|area)$/.test(link.localName) || !link.hasAttribute("href")) return;
    return {
      finish() {
        const url = urlOf(link);
        const opensElsewhere = event.button || event.ctrlKey || event.metaKey || event.shiftKey ||
          link.hasAttribute("download") ||
          !/^(_self|_top|_parent|)$/.test(link.getAttribute("target") ?? "");
        if (url && !opensElsewhere) navigateToFragment(url);
      },
    };
  });
}
