// Which browsers a run uses: those that MORTISE_BROWSERS lists, or all.
import { launchChromium } from "./browser.ts";
import { launchFirefox, whyNoFirefox } from "./firefox.ts";
import { launchWebKit, whyNoWebKit } from "./webkit.ts";

const ENGINES = [
  // Chromium is brought from npm where it is missing.
  { name: "Chromium", launch: launchChromium },
  { name: "Firefox", launch: launchFirefox, whyMissing: whyNoFirefox },
  { name: "WebKit", launch: launchWebKit, whyMissing: whyNoWebKit },
];

/**
 * Those of the browsers `names` that are chosen and installed, as `{ name, launch }`.
 * One that is missing leaves a test that says why: ignored, or failing in CI.
 */
export function enginesFor(label, names = ENGINES.map((engine) => engine.name)) {
  const chosen = chosenNames();
  return ENGINES.filter(({ name, whyMissing }) => {
    if (!names.includes(name) || !chosen.includes(name.toLowerCase())) return false;
    const reason = whyMissing?.();
    if (!reason) return true;
    const isRequired = ["true", "1"].includes(Deno.env.get("CI"));
    Deno.test({ name: `${name}, ${label}: not run: ${reason}`, ignore: !isRequired }, () => {
      throw new Error(`CI needs ${name}, but ${reason}`);
    });
    return false;
  });
}

function chosenNames() {
  const known = ENGINES.map((engine) => engine.name.toLowerCase());
  const listed = Deno.env.get("MORTISE_BROWSERS")?.toLowerCase().match(/[^\s,]+/g) ?? known;
  const unknown = listed.find((name) => !known.includes(name));
  if (unknown) {
    throw new Error(`MORTISE_BROWSERS lists "${unknown}"; choose from ${known.join(", ")}`);
  }
  return listed;
}
