import type { Delivery, Patch } from "../../hot/page/runtime.ts";

/** What the server tells a page. */
export interface News {
  /** The build that the page should now be running. */
  version: string;
  errors: string[];
  /** How a page gets there from the build before, without a reload. */
  swap?: { from: string; patches: Patch[]; sheets: [old: string, current: string][] };
}

/** Runs in the page, and is sent there as text: it can use nothing from around it. */
function listen(address: string, load: Delivery["load"]): void {
  const { searchParams } = new URL(address);
  let running = searchParams.get("version");
  let overlay: HTMLDialogElement | undefined;

  function show(errors: string[]): void {
    overlay?.remove();
    if (!errors.length) return;
    overlay = document.createElement("dialog");
    overlay.id = "mortise-errors";
    overlay.ariaLabel = "Build errors";
    overlay.textContent = ["The build failed.", ...errors].join("\n\n");
    overlay.style.cssText = "width:min(60rem,85vw);padding:1.5rem;border:0;border-radius:8px;" +
      "border-top:6px solid #f55;background:#1c1c22;color:#eee;outline:0;white-space:pre-wrap;" +
      "overflow-wrap:anywhere;font:14px/1.6 ui-monospace,monospace;box-shadow:0 0 0 100vmax #0008";
    document.documentElement.append(overlay);
    overlay.showModal();
  }

  function hear({ data }: MessageEvent): void {
    const { version, errors, swap }: News = JSON.parse(data);
    show(errors);
    if (version === running) return;
    if (swap?.from !== running) return location.reload();
    running = version;
    for (const link of document.querySelectorAll("link")) {
      const [, current] = swap.sheets.find(([old]) => old === link.getAttribute("href")) ?? [];
      if (current) link.href = current;
    }
    const detail: Delivery = { patches: swap.patches, load };
    const event = new CustomEvent("mortise:swap", { detail, cancelable: true });
    if (swap.patches.length && dispatchEvent(event)) location.reload();
  }

  // A browser opens only six connections to a server, so the tabs share one and pass the news on.
  const tabs = new BroadcastChannel("mortise");
  tabs.onmessage = hear;
  let source: EventSource | undefined;

  function connect(): Promise<never> {
    source = new EventSource(new URL("events", address));
    source.onmessage = (event) => {
      tabs.postMessage(event.data);
      hear(event);
    };
    return new Promise(() => {});
  }

  /** A new tab takes the connection over, since the server tells a new one how things stand. */
  function lead(steal: boolean): void {
    navigator.locks.request("mortise", { steal }, connect).catch((error) => {
      if (error.name !== "AbortError") return connect();
      source?.close();
      lead(false);
    });
  }
  if (navigator.locks) lead(true);
  else connect();
}

/** The module that connects a page to the server. */
export function clientScript(): string {
  return `(${listen})(import.meta.url, (url) => import(url));`;
}
