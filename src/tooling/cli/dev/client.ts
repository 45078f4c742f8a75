import type { Delivery, Patch } from "../../hot/page/runtime.ts";
import { createOverlay } from "./overlay.ts";
import type { Thrown } from "./places.ts";
import { onUncaught } from "./uncaught.ts";

/** What the server tells a page. */
export interface News {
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

/** Runs in the page, and is sent there as text: it can use nothing from around it. */
function listen(
  address: string,
  load: Delivery["load"],
  overlay: ReturnType<typeof createOverlay>,
  watchErrors: typeof onUncaught,
): void {
  const MAX_UNCAUGHT = 5;
  const { searchParams } = new URL(address);
  let running = searchParams.get("version");
  let told: Pick<News, "errors" | "failures" | "reports"> = {
    errors: [],
    failures: [],
    reports: [],
  };
  /** An edit moves reports without mending them, so these are known without their places. */
  let dismissedReports: string[] = [];
  let uncaught: string[] = [];
  /** An error that comes with every frame is shown once, or it could never be dismissed. */
  const seen = new Set<string>();
  const dismissed = new Set<string>();
  /** The server knows a patch by its name, and a stack by the address that it was loaded from. */
  const patchNames = new Map<string, string>();
  const awaitedPatches: string[] = [];

  function show(): void {
    if (told.errors.length) return overlay("The build failed.", told.errors);
    const failures = told.failures.filter((text) => !dismissed.has(text));
    if (!failures.length && !uncaught.length) return showReports();
    const heading = failures.length ? "The server failed." : "An error was not caught.";
    overlay(heading, [...failures, ...uncaught], () => {
      for (const text of failures) dismissed.add(text);
      uncaught = [];
      showReports();
    });
  }

  function showReports(): void {
    const gists = told.reports.map((text) => text.replace(/\(\d+,\d+\)/, ""));
    dismissedReports = dismissedReports.filter((gist) => gists.includes(gist));
    const isNew = gists.some((gist) => !dismissedReports.includes(gist));
    overlay("The check found mistakes.", isNew ? told.reports : [], () => dismissedReports = gists);
  }

  async function place({ title, stack }: Thrown): Promise<string> {
    const named = stack.replace(/blob:\S+?(?=:\d+:\d+\)?$)/gm, (url) => patchNames.get(url) ?? "");
    const body = JSON.stringify({ title, stack: named });
    const answer = await fetch(new URL("place", address), { method: "POST", body })
      .catch(() => undefined);
    return answer?.ok ? await answer.text() : `${title}\n${stack}`;
  }

  watchErrors(async (thrown) => {
    const [key, version] = [thrown.title + thrown.stack, running];
    if (seen.has(key) || uncaught.length >= MAX_UNCAUGHT) return;
    seen.add(key);
    const text = await place(thrown);
    if (version !== running || uncaught.includes(text) || uncaught.length >= MAX_UNCAUGHT) return;
    uncaught.push(text);
    show();
  });

  function loadPatch(url: string): ReturnType<Delivery["load"]> {
    patchNames.set(url, new URL(awaitedPatches.shift()!, address).href);
    return load(url);
  }

  function hear({ data }: MessageEvent): void {
    const { version, errors, failures, reports, swap }: News = JSON.parse(data);
    told = { errors, failures, reports };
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
  const tools = `(url) => import(url), (${createOverlay})(), ${onUncaught}`;
  return `(${listen})(import.meta.url, ${tools});`;
}
