import { Component, css, each, html, Prop } from "@mortise/core";
import type { Card } from "../common/model.ts";
import "./product_card.ts";

const styles = css`
  :host {
    container-type: inline-size;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(var(--columns, 2), minmax(0, 1fr));
    gap: 1.75rem 1rem;
  }
  @container (width > 30rem) {
    ul {
      --columns: 3;
    }
  }
  @container (width > 44rem) {
    ul {
      --columns: var(--most-columns, 6);
    }
  }
  product-card {
    position: relative;
  }
  a {
    display: grid;
    border-radius: 1.25rem;
    text-decoration: none;
  }
  .tile {
    container-type: inline-size;
  }
  .sticker {
    font-size: 46cqi;
    transition: rotate 0.2s, scale 0.2s;
  }
  @media (prefers-reduced-motion: no-preference) {
    a:hover .sticker {
      rotate: -7deg;
      scale: 1.1;
    }
  }
  .name {
    margin-top: 0.625rem;
    font-size: 0.9375rem;
    font-weight: 600;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  button {
    position: absolute;
    inset: 0.5rem 0.5rem auto auto;
    background: var(--card);
    color: var(--ink);
    &:hover {
      background: var(--accent);
      color: var(--on-accent);
    }
  }
`;

@Component({ selector: "product-grid", styles })
export class ProductGrid {
  @Prop({ attribute: false })
  cards: Card[] = [];

  row(card: Card) {
    return html`
      <li>
        <product-card .card=${card}></product-card>
      </li>
    `;
  }

  render() {
    return html`<ul>${each(this.cards, ({ sku }) => sku, this.row)}</ul>`;
  }
}
