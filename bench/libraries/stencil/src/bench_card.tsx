// deno-lint-ignore-file no-unused-vars verbatim-module-syntax -- Stencil compiles JSX to calls of `h`.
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
