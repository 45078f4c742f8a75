import { inBrowser } from "./test.ts";

/**
 * Where a suite runs: "headless", "Chromium", "Firefox" or "WebKit". It is for stating exactly what
 * each does where the browsers themselves differ. Mortise must behave the same in all.
 */
export const engineName = inBrowser ? browserName(navigator.userAgent) : "headless";

function browserName(userAgent) {
  if (userAgent.includes("Firefox/")) return "Firefox";
  return userAgent.includes("Chrome/") ? "Chromium" : "WebKit";
}
