// The script that `dev` adds to each page. It gets updates by server-sent events, applies hot
// module replacement or reloads, and shows errors in an overlay. `clientScript` sends the other
// functions here to the page as their source text, so none of them can use an import or any other
// name from outside it.
import type { Delivery, Patch } from "../../hot/page/runtime.ts";
import type { ThrownError } from "./stack_traces.ts";

/** What the server tells a page. */
export interface DevStatus {
  /** The build that the page should now be running. */
  version: string;
  /** Why the last build failed. */
  errors: string[];
  /** What has gone wrong in the app's own server since a page was last asked for. */
  failures: string[];
  /** What the last check has found, under `--check`. */
  reports: string[];
  /** How a page gets there from the build before, without a reload. */
  swap?: { from: string; patches: Patch[]; sheets: [old: string, current: string][] };
}

function listen(address: string, load: Delivery["load"]): void {
  const MAX_UNCAUGHT = 5;
  const overlay = createOverlay();
  const { searchParams } = new URL(address);
  let running = searchParams.get("version");
  let status: DevStatus = { version: "", errors: [], failures: [], reports: [] };
  /** Without their line and column, since an edit can move a report without fixing it. */
  let dismissedReports: string[] = [];
  let uncaught: string[] = [];
  /** An error that comes with every frame is shown once, or it could never be dismissed. */
  const seen = new Set<string>();
  const dismissed = new Set<string>();
  /** The server knows a patch by its name, and a stack by the address that it was loaded from. */
  const patchNames = new Map<string, string>();
  const awaitedPatches: string[] = [];

  function show(): void {
    if (status.errors.length) return overlay("The build failed.", status.errors);
    const failures = status.failures.filter((text) => !dismissed.has(text));
    if (!failures.length && !uncaught.length) return showReports();
    const heading = failures.length ? "The server failed." : "An error was not caught.";
    overlay(heading, [...failures, ...uncaught], () => {
      for (const text of failures) dismissed.add(text);
      uncaught = [];
      showReports();
    });
  }

  function showReports(): void {
    const messages = status.reports.map((text) => text.replace(/\(\d+,\d+\)/, ""));
    dismissedReports = dismissedReports.filter((message) => messages.includes(message));
    const isNew = messages.some((message) => !dismissedReports.includes(message));
    overlay(
      "The check found mistakes.",
      isNew ? status.reports : [],
      () => dismissedReports = messages,
    );
  }

  async function mapStack({ title, stack }: ThrownError): Promise<string> {
    const named = stack.replace(/blob:\S+?(?=:\d+:\d+\)?$)/gm, (url) => patchNames.get(url) ?? "");
    const body = JSON.stringify({ title, stack: named });
    const answer = await fetch(new URL("place", address), { method: "POST", body })
      .catch(() => undefined);
    return answer?.ok ? await answer.text() : `${title}\n${stack}`;
  }

  onUncaught(async (thrown) => {
    const [key, version] = [thrown.title + thrown.stack, running];
    if (seen.has(key) || uncaught.length >= MAX_UNCAUGHT) return;
    seen.add(key);
    const text = await mapStack(thrown);
    if (version !== running || uncaught.includes(text) || uncaught.length >= MAX_UNCAUGHT) return;
    uncaught.push(text);
    show();
  });

  function loadPatch(url: string): ReturnType<Delivery["load"]> {
    patchNames.set(url, new URL(awaitedPatches.shift()!, address).href);
    return load(url);
  }

  function onMessage({ data }: MessageEvent): void {
    status = JSON.parse(data);
    const { version, failures, swap } = status;
    if (!failures.length) dismissed.clear();
    if (version !== running) {
      uncaught = [];
      seen.clear();
    }
    show();
    if (version === running) return;
    if (swap?.from !== running) return location.reload();
    running = version;
    for (const link of document.querySelectorAll("link")) {
      const [, current] = swap.sheets.find(([old]) => old === link.getAttribute("href")) ?? [];
      if (current) link.href = current;
    }
    awaitedPatches.push(...swap.patches.map((_, at) => `patch-${version}-${at}`));
    const detail: Delivery = { patches: swap.patches, load: loadPatch };
    const event = new CustomEvent("mortise:swap", { detail, cancelable: true });
    if (swap.patches.length && dispatchEvent(event)) location.reload();
  }

  // A browser opens only six connections to a server, so the tabs share one and pass updates on.
  const tabs = new BroadcastChannel("mortise");
  tabs.onmessage = onMessage;
  let source: EventSource | undefined;

  function connect(): Promise<never> {
    source = new EventSource(new URL("events", address));
    source.onmessage = (event) => {
      tabs.postMessage(event.data);
      onMessage(event);
    };
    return new Promise(() => {});
  }

  /** A new tab takes the connection over, since the server sends a new connection its status. */
  function takeLock(steal: boolean): void {
    navigator.locks.request("mortise", { steal }, connect).catch((error) => {
      if (error.name !== "AbortError") return connect();
      source?.close();
      takeLock(false);
    });
  }
  if (navigator.locks) takeLock(true);
  else connect();
}

/** The module that connects a page to the server. */
export function clientScript(): string {
  return `${createOverlay}\n${onUncaught}\n(${listen})(import.meta.url, (url) => import(url));`;
}

/** Gives a function that shows `texts` over the page. With no texts, it closes the overlay. */
function createOverlay(): (heading: string, texts: string[], onClose?: () => void) => void {
  let dialog: HTMLDialogElement | undefined;

  return (heading, texts, onClose) => {
    dialog?.remove();
    if (!texts.length) return;
    const shown = dialog = document.createElement("dialog");
    shown.id = "mortise-errors";
    shown.ariaLabel = heading;
    shown.style.cssText = "width:min(60rem,85vw);padding:1.5rem;border:0;border-radius:8px;" +
      "border-top:6px solid #f55;background:#1c1c22;color:#eee;outline:0;white-space:pre-wrap;" +
      "overflow-wrap:anywhere;font:14px/1.6 ui-monospace,monospace;box-shadow:0 0 0 100vmax #0008;" +
      "margin:auto;text-align:left;direction:ltr";
    const button = document.createElement("button");
    button.textContent = "Dismiss";
    button.style.cssText = "all:revert;float:right;padding:.2rem .8rem;border:1px solid #888;" +
      "border-radius:4px;background:none;color:inherit;font:inherit;cursor:pointer";
    button.onclick = () => shown.close();
    shown.onclose = () => {
      shown.remove();
      onClose?.();
    };
    shown.append(button, [heading, ...texts].join("\n\n"));
    document.documentElement.append(shown);
    shown.showModal();
  };
}

/** A component's error that no `onError` handles comes here too, by way of `reportError`. */
function onUncaught(report: (thrown: ThrownError) => void): void {
  function titleOf(error: unknown): string {
    try {
      return error instanceof Error || typeof error !== "object"
        ? String(error)
        : JSON.stringify(error);
    } catch {
      return Object.prototype.toString.call(error);
    }
  }

  function tell(event: Event, error: unknown, place = ""): void {
    const thrown = { title: titleOf(error), stack: (error as Error)?.stack || place };
    // The app's own listeners come after this one, and may say that they have dealt with it.
    setTimeout(() => event.defaultPrevented || report({ ...thrown, stack: String(thrown.stack) }));
  }

  addEventListener("error", (event) => {
    const { error, filename, lineno, colno } = event;
    // A browser's own notices, as of a ResizeObserver's loop, have no error and are no fault.
    if (error != null) tell(event, error, `${filename}:${lineno}:${colno}`);
  });
  addEventListener("unhandledrejection", (event) => tell(event, event.reason));
}
