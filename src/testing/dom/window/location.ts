import { elementsIn } from "../base/linked_list.ts";
import { expose, patch, patchGetters } from "../base/patch.ts";
import { currentUrl, navigateToFragment } from "./history.ts";

/** The parts of an address that can be written one by one. */
export const URL_PARTS = [
  "protocol",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
] as const;

function navigate(address: string | URL, replace = false): void {
  const url = new URL(address, document.baseURI);
  if (navigateToFragment(url, replace)) return;
  console.warn(`The headless DOM cannot load ${url}; it stays at ${currentUrl()}`);
}

function createLocation(): object {
  const location = {
    get href(): string {
      return currentUrl().href;
    },
    set href(address: string) {
      navigate(address);
    },
    get origin(): string {
      return currentUrl().origin;
    },
    assign: (address: string | URL) => navigate(address),
    replace: (address: string | URL) => navigate(address, true),
    reload: () => console.warn("The headless DOM cannot reload"),
    toString: () => currentUrl().href,
  };
  for (const part of URL_PARTS) {
    Object.defineProperty(location, part, {
      enumerable: true,
      get: () => currentUrl()[part],
      set(value: string) {
        const url = currentUrl();
        // To a URL, "" means no fragment at all, and that would be a new page load.
        url[part] = part === "hash" && value === "" ? "#" : value;
        if (part !== "hash" || url.hash !== currentUrl().hash) navigate(url);
      },
    });
  }
  return location;
}

/** Installs `location`, which starts at http://localhost/, and what a document says of it. */
export function installLocation(): void {
  if (Object.getOwnPropertyDescriptor(globalThis, "location")?.configurable === false) {
    throw new Error(
      "@mortise/core/testing cannot replace the `location` that --location has fixed; run Deno " +
        "without that flag, which the headless DOM's localStorage does not need",
    );
  }
  const location = createLocation();
  expose({ location });

  patchGetters([Document], {
    location: (page) => page === document ? location : null,
    URL: (page) => page === document ? currentUrl().href : "about:blank",
  });

  patch([Node], {
    get baseURI(): string {
      const { href } = currentUrl();
      const base = elementsIn(document.head).find((element) =>
        element instanceof HTMLBaseElement && element.hasAttribute("href")
      )?.getAttribute("href");
      return base && URL.canParse(base, href) ? new URL(base, href).href : href;
    },
  });
}
