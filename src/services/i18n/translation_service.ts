// Messages load asynchronously, a visitor may switch language again before they come, and a loader
// may fail. If `t` simply looked in the requested language, pages would show bare keys meanwhile,
// or two languages at once.
//
// So `setLanguage` only records a request. Every change calls `#refresh`, which starts the loaders
// that are needed, and leaves the last applied language showing until they end. `#apply` then
// replaces `#active`, the one signal that translations read their messages from, in one write. Only
// the newest request is applied, and if its own loader failed, the language before it stays.
import { batch, type Signal, signal, untracked } from "@preact/signals-core";
import type { TemplateResult } from "lit-html";
import { SERVER_REQUEST } from "../../features/app/server_request.ts";
import { type Lifecycle, renderWaits } from "../../core/component/lifecycle.ts";
import { currentInjector, inject } from "../../core/injection/injector.ts";
import {
  directionOf,
  fallbacksFor,
  LANGUAGE,
  type Locale,
  pageLanguage,
  tagsIn,
} from "../pipes/language.ts";
import { formatNumber, pluralForm } from "../pipes/intl.ts";
import { type Job, report, runningJob } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { Catalogue } from "./catalogue.ts";
import {
  fillMarkup,
  fillText,
  formatMarkup,
  type Formatter,
  type Params,
  readParams,
} from "./format.ts";
import type { Message, MessageLoader, Messages } from "./messages.ts";
import { OPTIONAL_MESSAGES } from "./optional_messages.ts";

/** What translations are read from. */
interface ActiveMessages {
  language: string;
  /** In the order in which a key is looked for. */
  tables: { language: string; messages: Map<string, Message> }[];
}

/**
 * Translates messages, and sets the language of the app's pipes and of the document.
 *
 * @example
 * ```ts
 * import { bootstrap, TranslationService } from "@mortise/core";
 *
 * const translations = bootstrap().get(TranslationService);
 * translations.setTranslate({ hello: "Hello, {name}" }, "en");
 * translations.setDefaultLanguage("en");
 * translations.t("hello", { name: "world" }); // "Hello, world"
 * ```
 */
export class TranslationService {
  private static "mortise:service" = {};
  #request = inject(SERVER_REQUEST);
  /** A component that lists the service in its `providers` has a language of its own. */
  #component = currentInjector!.owner as Lifecycle | undefined;
  #appLanguage: Signal<string | undefined>;
  #catalogues = new Map<string, Catalogue>();
  #requested: string[] = [];
  /** The last request that was applied, to go back to when a loader fails. */
  #applied: string[] = [];
  #default: string[] = [];
  /** The page's language and the runtime's, for an app that has set none. */
  #environmentLanguages = [
    ...(this.#request ? [] : pageLanguage()),
    new Intl.NumberFormat().resolvedOptions().locale,
  ];
  #active = signal<ActiveMessages>({ language: this.#environmentLanguages[0], tables: [] });
  #formatter = signal<Formatter | undefined>(undefined);
  #reported = new Set<string>();
  /** While loaders run, a missing key gives `""` and no error. */
  #isLoading = signal(false);
  /** The wait for loaders that is under way. */
  #pending: { done: Promise<void>; end(): void } | undefined;
  #restorePage: (() => void) | undefined;
  #isDisposed = false;

  /** Get the service through `deps`, `inject` or `app.get`. */
  constructor() {
    for (const provide of this.#component ? [LANGUAGE, OPTIONAL_MESSAGES] : []) {
      currentInjector!.provide({ provide, useValue: signal() });
    }
    this.#appLanguage = inject(LANGUAGE);
    inject(OPTIONAL_MESSAGES).value = (key, params) =>
      this.#active.value.tables.some(({ messages }) => messages.get(key) != null)
        ? this.t(key, params)
        : undefined;
  }

  /** The language that is shown, as a canonical tag. Whatever reads it follows it. */
  get language(): string {
    return this.#active.value.language;
  }

  /** Adds messages for a language. A loader is called when that language is first needed. */
  setTranslate(messages: Messages | string | MessageLoader, language: string): void {
    const tag = readTag("setTranslate", language);
    const catalogue = this.#catalogues.get(tag) ?? new Catalogue(tag);
    untracked(() => catalogue.add(messages));
    this.#catalogues.set(tag, catalogue);
    this.#refresh();
  }

  /** Sets the language that supplies missing keys, and that is shown until `setLanguage` is called. */
  setDefaultLanguage(language: string): void {
    this.#default = [readTag("setDefaultLanguage", language)];
    this.#refresh();
  }

  /**
   * Shows the first of the given languages that has messages, once they are loaded. It resolves to
   * false if a loader failed or a newer call took over.
   */
  setLanguage(language: Locale | null | undefined): Promise<boolean> {
    const requested = this.#requested = [...tagsIn(language ?? "")];
    // It may be a visitor's header, which is no reason to fail a request.
    if (!requested.length && /\w/.test(`${language ?? ""}`)) {
      console.warn(notATag("setLanguage", language));
    }
    this.#refresh();
    return (async () => {
      while (this.#pending && this.#requested === requested) await this.#pending.done;
      return this.#applied === requested;
    })();
  }

  /** Has `formatter` fill in every message, such as one for ICU MessageFormat. */
  setFormatter(formatter: Formatter | undefined): void {
    this.#formatter.value = formatter;
  }

  /** The message for `key`, as text. A missing key is reported, and gives the key. It may be unbound. */
  readonly t: (key: string, params?: object) => string = (key, params) =>
    this.#translate(key, params, fillText, (message, values, format) => format(message, values)) ??
      this.#missing(key);

  /** The message for `key`, with its markup. Params are text or templates, and never markup. */
  readonly html: (key: string, params?: object) => TemplateResult = (key, params) =>
    this.#translate(key, params, fillMarkup, formatMarkup) ??
      fillMarkup("{key}", { key: this.#missing(key) });

  /** Gives the document back its `lang` and `dir`. The app calls it when it ends. */
  dispose(): void {
    this.#isDisposed = true;
    this.#endWait();
    this.#restorePage?.();
  }

  #translate<T>(
    key: string,
    given: object | undefined,
    fill: (message: string, params: Params) => T,
    format: (message: string, params: Params, run: (text: string, params: Params) => string) => T,
  ): T | undefined {
    const active = this.#active.value;
    const formatter = this.#formatter.value;
    const params = readParams(given);
    const { count } = params;
    try {
      for (const { language, messages } of active.tables) {
        const message = messages.get(key);
        const isPlural = typeof message === "object" && count != null;
        const plain = typeof message === "object" ? message.other : message;
        // By the rules of the message's own language, which may be a fallback.
        const text = isPlural ? pluralForm(message, count, [language]) : plain;
        if (text == null) continue;
        // `fr` messages shown to a reader of `fr-CA` get Canadian dates and numbers.
        const isVariant = `${active.language}-`.startsWith(`${language}-`);
        const locale = isVariant ? active.language : language;
        if (formatter) {
          return format(text, params, (...args) => [formatter(...args, locale)].flat().join(""));
        }
        return fill(text, isPlural ? { ...params, count: formatNumber(count, [locale]) } : params);
      }
    } catch (cause) {
      const reason = (cause as Error)?.message ?? cause;
      throw new Error(`TranslationService: cannot format "${key}": ${reason}`, { cause });
    }
  }

  /** What to show for a key that has no message. */
  #missing(key: string): string {
    if (this.#isLoading.value) return "";
    const message = `TranslationService: no message for "${key}" in ${this.language}`;
    // A failed loader has been reported already. An error for each of its keys would bury that one.
    const isComplete = areLoaded(this.#choose(this.#requested, true).all);
    if (isComplete && !this.#reported.has(message)) {
      this.#reported.add(message);
      this.#report(new Error(`${message}; add one with setTranslate()`), runningJob);
    }
    return key;
  }

  #report(error: Error, job: Job | undefined): void {
    // A server's `reportError` may end the process.
    untracked(() => this.#request ? this.#request.report(error) : report(error, job));
  }

  /** Holds back renders while the first messages load, or they would show without their texts. */
  #waitForFirstMessages = ({ injector }: Lifecycle): Promise<void> | undefined => {
    const mustWait = !this.#active.peek().tables.length &&
      injector.get(LANGUAGE) === this.#appLanguage;
    return mustWait ? this.#pending?.done : undefined;
  };

  /**
   * Picks the language. `own` is its catalogues, and `all` adds those of the default language. With
   * `mayLoad`, a language counts even if none of its messages have loaded yet.
   */
  #choose(
    requested: string[],
    mayLoad: boolean,
  ): { language: string; own: Catalogue[]; all: Catalogue[] } {
    const known = [...this.#catalogues.keys()];
    const cataloguesFor = (tag: string): Catalogue[] =>
      fallbacksFor(tag, known).map((name) => this.#catalogues.get(name)!);
    const named = [...requested, ...this.#default];
    const candidates = named.length ? named : this.#environmentLanguages;
    const language =
      candidates.find((tag) => cataloguesFor(tag).some(({ tables }) => mayLoad || tables.length)) ??
        candidates[0];
    const own = cataloguesFor(language);
    return { language, own, all: [...new Set([...own, ...this.#default.flatMap(cataloguesFor)])] };
  }

  /** Shows the chosen language: at once if its messages are here, else when they are. */
  #refresh(): void {
    if (this.#isDisposed) return;
    this.#endWait();
    const { own, all } = this.#choose(this.#requested, true);
    if (areLoaded(all)) return this.#apply();
    let end!: () => void;
    const pending = this.#pending = { done: new Promise<void>((resolve) => end = resolve), end };
    // `hold` and `renderWaits` are global, so on a server they would make all requests wait.
    if (this.#request) this.#request.wait(pending.done);
    else {
      hold(pending.done);
      renderWaits.push(this.#waitForFirstMessages);
    }
    const fail = (error: Error): void => this.#report(error, this.#component);
    // Meanwhile the present language stays, with any messages that have just been added to it.
    this.#apply(this.#applied);
    Promise.all(untracked(() => all.map((catalogue) => catalogue.load(fail)))).then(() => {
      if (this.#pending !== pending) return;
      if (!areLoaded(own)) this.#requested = this.#applied;
      this.#endWait();
      this.#apply();
    });
  }

  #endWait(): void {
    this.#pending?.end();
    this.#pending = undefined;
    const at = renderWaits.indexOf(this.#waitForFirstMessages);
    if (at >= 0) renderWaits.splice(at, 1);
  }

  #apply(requested: string[] = this.#requested): void {
    const { language, all } = this.#choose(this.#applied = requested, false);
    const tables = all.flatMap(({ language, tables }) =>
      tables.map((messages) => ({ language, messages }))
    );
    const before = this.#active.peek();
    const isSame = before.language === language && before.tables.length === tables.length &&
      tables.every(({ messages }, at) => messages === before.tables[at].messages);
    const isNamed = requested.length + this.#default.length > 0;
    if (isNamed) this.#setLangAndDir(language);
    batch(() => {
      if (!isSame) this.#active.value = { language, tables };
      this.#isLoading.value = !!this.#pending;
      if (isNamed) this.#appLanguage.value = language;
    });
  }

  #setLangAndDir(lang: string): void {
    const attributes = { lang, dir: directionOf(lang) };
    if (this.#request) return void (this.#component || Object.assign(this.#request, attributes));
    const element = this.#component?.element ?? globalThis.document?.documentElement;
    if (!element) return;
    const before = ["lang", "dir"].map((name) => [name, element.getAttribute(name)] as const);
    this.#restorePage ??= () => {
      for (const [name, value] of before) {
        if (value === null) element.removeAttribute(name);
        else element.setAttribute(name, value);
      }
    };
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  }
}

function areLoaded(catalogues: Catalogue[]): boolean {
  return catalogues.every(({ isComplete }) => isComplete);
}

function notATag(method: string, language: unknown): string {
  return `TranslationService.${method}(): ${JSON.stringify(language)} is not a language tag; ` +
    `write one like "en" or "pt-BR"`;
}

function readTag(method: string, language: string): string {
  const [tag] = tagsIn(language ?? "");
  if (!tag) throw new RangeError(notATag(method, language));
  return tag;
}
