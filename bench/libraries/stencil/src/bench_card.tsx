/** @jsx h */
import { Component, h, Prop } from "@stencil/core";

@Component({ tag: "bench-card", styleUrl: "card.css", shadow: true })
export class BenchCard {
  @Prop()
  label = "";
  @Prop()
  count = 0;

  render() {
    // deno-lint-ignore jsx-key
    return [<b>{this.label}</b>, <span>{this.count}</span>];
  }
}
