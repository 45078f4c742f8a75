import { type Signal, signal } from "@preact/signals-core";
import { currentApp } from "../../core/component/app_state.ts";
import { hostOf } from "../../core/component/lifetime.ts";
import { currentInjector, type Injector } from "../../core/injection/injector.ts";
import { type InjectionToken, token } from "../../core/injection/token.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { serverRenders } from "../../features/app/server_request.ts";
import { cached } from "./intl.ts";

/** A language tag, a POSIX locale, an `Accept-Language` header, or a list of them. */
export type Locale = string | readonly string[];

/** The app's language, once `TranslationService` has chosen one. */
export const LANGUAGE: InjectionToken<Signal<string | undefined>> = /* @__PURE__ */ token(
  "Language",
  () => signal(undefined),
);

function canonical(name: string): string[] {
  // A POSIX locale may go on with an encoding and a modifier: de_DE.UTF-8@euro.
  const tag = name.replace(/[.@].*/, "").trim().replaceAll("_", "-");
  if (/^(C|POSIX)$/.test(tag)) return ["en-US"];
  try {
    // The grammar allows longer names, but no language has one: "english" is a mistake.
    return /^[a-z]{2,3}(-|$)/i.test(tag) ? Intl.getCanonicalLocales(tag) : [];
  } catch {
    return [];
  }
}

/** The canonical tags in `locale`, the most wanted first. What is not a tag is left out. */
export function tagsIn(locale: Locale): string[] {
  return cached(["tags", locale], () =>
    String(locale).split(",")
      .map((entry) => entry.split(/;\s*q\s*=/i))
      .map(([name, weight = 1]) => ({ name, weight: +weight }))
      .filter(({ weight }) => weight > 0)
      .sort((a, b) => b.weight - a.weight)
      .flatMap(({ name }) => canonical(name)));
}

/** The page's `lang`, as a list that is empty where there is no page or no usable `lang`. */
export function pageLanguage(): string[] {
  return tagsIn(globalThis.document?.documentElement?.getAttribute("lang") ?? "");
}

/** A pipe may be called anywhere: in a constructor, in a render, or later, as after an `await`. */
function nearestInjector(): Injector | undefined {
  return currentInjector ?? hostOf(runningJob)?.injector ?? serverRenders.injector?.() ??
    currentApp?.injector;
}

/** The locales for `Intl`: `locale`, else the app's language (a tracked read), else the page's. */
export function localesFor(locale?: Locale | null): string[] {
  const given = tagsIn(locale ??= "");
  if (given.length) return given;
  if (!/^\s*(\*|$)/.test(String(locale))) {
    throw new RangeError(`"${locale}" is not a language tag; write one like "en" or "pt-BR"`);
  }
  const language = nearestInjector()?.get(LANGUAGE).value;
  return language ? [language] : pageLanguage();
}

const RIGHT_TO_LEFT = /^(Adlm|Arab|Aran|Hebr|Mand|Nkoo|Rohg|Samr|Syrc|Thaa|Yezi)$/;

/** The language and the script that a tag implies: `zh-TW` is `zh` in `Hant`. */
function languageAndScript(tag: string): [language: string, script: string] {
  const { language, script = "" } = new Intl.Locale(tag).maximize();
  return [language, script];
}

/** By the script, since not every browser has `Intl.Locale`'s text info. */
export function directionOf(tag: string): string {
  return RIGHT_TO_LEFT.test(languageAndScript(tag)[1]) ? "rtl" : "ltr";
}

/** Which of `known` can serve for `tag`, best first: itself, its prefixes, or another region's. */
export function fallbacksFor(tag: string, known: string[]): string[] {
  const shorter = known.filter((other) => `${tag}-`.startsWith(`${other}-`))
    .sort((a, b) => b.length - a.length);
  const isSibling = (other: string): boolean =>
    `${languageAndScript(other)}` === `${languageAndScript(tag)}`;
  // `zh-Hant` suits a reader of `zh-TW` better than `zh`, which is in another script.
  const sibling = shorter.some(isSibling) ? undefined : known.find(isSibling);
  return sibling ? [sibling, ...shorter] : shorter;
}
