// A lazy component that a server has rendered calls `head` only when its code has come. Until then,
// what it gave on the server stands in for it.
import { settled } from "../../core/reactivity/settled.ts";
import { keepWritten } from "../head/page_head.ts";
import { LAZY_CALLERS, serverNote } from "../head/replaced.ts";
import type { Caller } from "../head/tags.ts";
import { ancestorsOf } from "./lazy_load.ts";
import { AFRESH, WRITTEN } from "./written.ts";

let byHost: Record<string, Caller[] | undefined> | undefined;

/** Keeps the tags that the server wrote for a lazy `element`, until it hydrates or leaves the page. */
export function keepHeadOf(element: Element): void {
  const key = element.getAttribute(WRITTEN)?.replace(AFRESH, "");
  const note = key && serverNote(LAZY_CALLERS);
  const callers = note && (byHost ??= JSON.parse(note))![key];
  if (!callers) return;
  delete byHost![key];
  const release = keepWritten(callers);
  const observer = new MutationObserver(() => {
    if (element.isConnected && element.hasAttribute(WRITTEN)) return watch();
    observer.disconnect();
    // By then the components in it have called `head` themselves.
    if (element.isConnected) settled().then(release);
    else release();
  });
  function watch(): void {
    observer.observe(element, { attributeFilter: [WRITTEN] });
    for (const node of ancestorsOf(element)) observer.observe(node, { childList: true });
  }
  watch();
}
