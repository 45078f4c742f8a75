// Finds and starts Firefox, which puppeteer drives by WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { findProgram } from "./find_program.ts";

function findFirefox() {
  return findProgram("MORTISE_FIREFOX", ["firefox-esr", "firefox"]);
}

/** Why Firefox cannot run here, if it cannot. */
export function whyNoFirefox() {
  if (findFirefox()) return;
  return "found no firefox-esr or firefox on PATH; install one, or set MORTISE_FIREFOX to its executable";
}

/** Starts a headless Firefox. */
export function launchFirefox() {
  return puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    // For `TestUtils.gc()`.
    extraPrefsFirefox: { "dom.testing.testutils.enabled": true },
  });
}
