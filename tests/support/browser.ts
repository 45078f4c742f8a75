// Finds and starts Chromium: the setting, then this machine's own, then one from npm.
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createBrotliDecompress } from "node:zlib";
import puppeteer from "puppeteer-core";
import { cachedFolder } from "../../tools/build/cache.ts";
import { PINNED, pinnedTool } from "../../tools/build/pinned_tools.ts";
import { attempt, run } from "../../tools/build/run.ts";
import { findProgram } from "./find_program.ts";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
  "msedge",
];
const WAY_OUT = "Install Chromium or Chrome, or set MORTISE_CHROMIUM to its executable.";

/** Starts a headless Chromium, with `args` added to its command line. */
export async function launchChromium(args = []) {
  return await puppeteer.launch({
    ...await findChromium(),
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

export async function findChromium() {
  const executablePath = findProgram("MORTISE_CHROMIUM", NAMES, usualPlaces());
  if (executablePath) return { executablePath };
  if (Deno.build.os !== "linux" || Deno.build.arch !== "x86_64") {
    throw new Error(`Found no Chromium, and the one on npm is for Linux x64 only. ${WAY_OUT}`);
  }
  try {
    return await chromiumFromNpm();
  } catch (cause) {
    throw new Error(`Found no Chromium, and could not bring one from npm. ${WAY_OUT}`, { cause });
  }
}

/** Where macOS and Windows keep browsers, which is not on PATH. */
function usualPlaces() {
  const within = (variables, paths) =>
    variables.map((name) => Deno.env.get(name)).filter(Boolean)
      .flatMap((base) => paths.map((path) => join(base, path)));
  if (Deno.build.os === "darwin") {
    const paths = ["Chromium", "Google Chrome", "Microsoft Edge"]
      .map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
    return [...paths, ...within(["HOME"], paths)];
  }
  if (Deno.build.os !== "windows") return [];
  return within(["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"], [
    "Chromium/Application/chrome.exe",
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
  ]);
}

// The package's own launcher is made for AWS Lambda: it unpacks into the shared temp folder and
// turns web security off. Only its archives are used here.
async function chromiumFromNpm() {
  const folder = await cachedFolder(`chromium-${PINNED["@sparticuz/chromium"]}`, unpackChromium);
  const executablePath = join(folder, "chromium");
  const env = Deno.env.toObject();
  if (!(await attempt(executablePath, ["--version"], folder)).success) {
    // The host lacks libnss3 or libnspr4.
    env.LD_LIBRARY_PATH = [join(folder, "lib"), env.LD_LIBRARY_PATH].filter(Boolean).join(":");
  }
  if (!existsSync("/etc/fonts/fonts.conf")) env.FONTCONFIG_PATH ??= folder;
  return { executablePath, env, headless: "shell" };
}

async function unpackChromium(folder) {
  console.error("Found no Chromium on this machine; bringing @sparticuz/chromium from npm");
  const archives = join(await pinnedTool("@sparticuz/chromium"), "bin");
  for (const name of ["chromium", "al2023.tar", "fonts.tar", "swiftshader.tar"]) {
    await pipeline(
      createReadStream(join(archives, `${name}.br`)),
      createBrotliDecompress({ chunkSize: 2 ** 21 }),
      createWriteStream(join(folder, name), { mode: 0o755 }),
    );
    if (name.endsWith(".tar")) await run("tar", ["-xf", name], folder);
  }
  // The archive's own fonts.conf names Lambda's folders.
  await Deno.writeTextFile(
    join(folder, "fonts.conf"),
    '<fontconfig><dir prefix="relative">fonts</dir>' +
      '<cachedir prefix="xdg">fontconfig</cachedir></fontconfig>\n',
  );
}
