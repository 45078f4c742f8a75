import { root } from "../core/component/root_component.ts";
import type { Definition } from "../core/component/definition.ts";
import { cssOf, HOST_RULES, shadowStyles } from "../core/component/styles.ts";
import { escapeCss } from "./escape.ts";

interface ShadowOpening {
  html: string;
  /** The `nonce` attribute of its `<style>`. */
  nonce: string;
  /** The HTML after that attribute. */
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

/** The `<template><style>` that opens a shadow root. It is made once for each component class. */
export class ShadowOpenings {
  #openings = new Map<Definition, ShadowOpening>();

  constructor(readonly render: { readonly styleNonce: string }) {}

  of(definition: Definition): string {
    let opening = this.#openings.get(definition);
    if (!opening) {
      const rootCss = root === definition ? "" : cssOf(root?.styles);
      const rest = `>${escapeCss(HOST_RULES + rootCss + cssOf(shadowStyles(definition)))}</style>`;
      const nonce = this.render.styleNonce;
      // Joined, it is one flat string, which is cheaper to copy a thousand times than a rope.
      const html = [templateTag(definition), "<style", nonce, rest].join("");
      this.#openings.set(definition, opening = { html, nonce, rest });
    }
    return opening.html;
  }

  /**
   * Corrects the openings that were written before the app's policy had its present nonce. That is
   * rare, and leaving a gap in each root for the nonce would slow every render.
   */
  withFinalNonce(html: string): string {
    const final = this.render.styleNonce;
    const stale = [...this.#openings.values()].filter(({ nonce }) => nonce !== final);
    for (const rest of new Set(stale.map(({ rest }) => rest))) {
      const pieces = html.split(rest);
      html = pieces.map((piece, at) =>
        at < pieces.length - 1 ? withTrailingNonce(final, piece) : piece
      )
        .join(rest);
    }
    return html;
  }
}

/** `html` ends inside the start tag of a `<style>`, whose last attribute may be a nonce. */
function withTrailingNonce(nonce: string, html: string): string {
  const tagStart = html.lastIndexOf("<");
  return html.slice(0, tagStart) + html.slice(tagStart).replace(/( nonce="[^"]*")?$/, nonce);
}
