// Finds and starts Chromium.
import puppeteer from "puppeteer-core";

export function findOnPath(names) {
  const separator = Deno.build.os === "windows" ? ";" : ":";
  for (const name of names) {
    for (const folder of (Deno.env.get("PATH") ?? "").split(separator)) {
      try {
        if (Deno.statSync(`${folder}/${name}`).isFile) return `${folder}/${name}`;
      } catch {
        // Not in this folder.
      }
    }
  }
}

export function launchChromium(args = []) {
  return puppeteer.launch({
    executablePath: Deno.env.get("MORTISE_CHROMIUM") ?? findOnPath(["chromium"]),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-component-update",
      "--js-flags=--expose-gc",
      // Chromium refuses to start its sandbox as root.
      ...(Deno.uid() === 0 ? ["--no-sandbox"] : []),
      ...args,
    ],
  });
}
