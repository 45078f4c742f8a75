import { Component, Prop } from "@mortise/core";

@Component({ selector: "price-chart" })
class _PriceChart {
  @Prop()
  prices = [];
  render = () => `Prices: ${this.prices}`;
}
