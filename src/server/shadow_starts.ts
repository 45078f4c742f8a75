import { root } from "../core/component/define.ts";
import type { Definition } from "../core/component/definition.ts";
import { cssOf, HOST_RULES, shadowStyles } from "../core/component/styles.ts";
import { escapeCss } from "./escape.ts";

interface Start {
  html: string;
  /** The attribute that its `<style>` has, and all that follows that. */
  nonce: string;
  rest: string;
}

function templateTag({ shadow, elements }: Definition): string {
  if (shadow === true) return '<template shadowrootmode="open">';
  const { mode, delegatesFocus, clonable, serializable } = shadow as ShadowRootInit;
  const flags = Object.entries({
    delegatesfocus: delegatesFocus,
    clonable,
    serializable,
    // It keeps the page's registry out, until the component gives the root its own.
    customelementregistry: elements,
  });
  const attributes = flags.map(([name, isOn]) => isOn ? ` shadowroot${name}` : "").join("");
  return `<template shadowrootmode="${mode}"${attributes}>`;
}

/** How a render's shadow roots start, with their styles. All instances of a component start alike. */
export class ShadowStarts {
  #starts = new Map<Definition, Start>();

  constructor(readonly render: { readonly styleNonce: string }) {}

  of(definition: Definition): string {
    let start = this.#starts.get(definition);
    if (!start) {
      const rootCss = root === definition ? "" : cssOf(root?.styles);
      const rest = `>${escapeCss(HOST_RULES + rootCss + cssOf(shadowStyles(definition)))}</style>`;
      const nonce = this.render.styleNonce;
      // Joined, it is one flat string, which is cheaper to copy a thousand times than a chain.
      const html = [templateTag(definition), "<style", nonce, rest].join("");
      this.#starts.set(definition, start = { html, nonce, rest });
    }
    return start.html;
  }

  /**
   * Corrects the starts that were written before the app's policy had its present nonce. That is
   * rare, and leaving a gap in each root for the nonce would slow every render.
   */
  withFinalNonce(html: string): string {
    const final = this.render.styleNonce;
    const stale = [...this.#starts.values()].filter(({ nonce }) => nonce !== final);
    for (const rest of new Set(stale.map(({ rest }) => rest))) {
      const pieces = html.split(rest);
      html = pieces.map((piece, at) => at < pieces.length - 1 ? endIn(final, piece) : piece)
        .join(rest);
    }
    return html;
  }
}

/** `html` ends inside the start tag of a `<style>`, whose last attribute is its nonce, if it has one. */
function endIn(nonce: string, html: string): string {
  const tagStart = html.lastIndexOf("<");
  return html.slice(0, tagStart) + html.slice(tagStart).replace(/( nonce="[^"]*")?$/, nonce);
}
