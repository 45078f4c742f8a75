// There is no layout, so nothing overflows. As on such a page in a browser, every position is zero
// and a call to scroll has nowhere to go.
import { expose, mend } from "../base/mend.ts";

function stay(): void {
  // Code that scrolls must still run.
}

/** Installs the means to scroll. */
export function installScrolling(): void {
  const methods = { scroll: stay, scrollBy: stay, scrollTo: stay };
  expose({ ...methods, scrollX: 0, scrollY: 0 });
  mend([Element], { ...methods, scrollIntoView: stay });
  for (const name of ["scrollLeft", "scrollTop"]) {
    mend(
      [Element],
      Object.defineProperty({}, name, { get: () => 0, set: stay, configurable: true }),
    );
  }
}
