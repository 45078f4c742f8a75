// Says what to do when a component meets a gap in a runner's DOM. The gaps are left open, because
// libraries and polyfills test for these members, and would take a stand-in for the real thing.

const GAP = /\b(attachInternals|setFormValue|setValidity|showModal) is not a function/;

let firstGap: Error | undefined;

/** The DOM that the test runner has set up, if it is neither a browser's nor the headless one. */
export function runnersDom(): "jsdom" | "happy-dom" | undefined {
  if ("happyDOM" in globalThis) return "happy-dom";
  if (/\bjsdom\//.test(globalThis.document?.defaultView?.navigator?.userAgent ?? "")) {
    return "jsdom";
  }
}

/** An app's `onError` that handles nothing, but adds the way out to an error that a gap caused. */
export function explainGap(error: unknown, { localName }: HTMLElement): never {
  const member = GAP.exec((error as Error | undefined)?.message ?? "")?.[1];
  if (!member) throw error;
  const gap = new Error(
    `<${localName}>: ${runnersDom()} has no ${member}(); install linkedom, and set the test ` +
      `environment to "node" (\`environment\` in Vitest, \`testEnvironment\` in Jest), ` +
      `where TestBed brings a DOM that has it`,
    { cause: error },
  );
  firstGap ??= gap;
  throw gap;
}

/** The first error that a gap has caused since the last call. */
export function takeGap(): Error | undefined {
  const gap = firstGap;
  firstGap = undefined;
  return gap;
}
