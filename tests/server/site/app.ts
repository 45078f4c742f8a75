// A small routed site, which the server renders and the browser hydrates.
import {
  Component,
  each,
  html,
  inject,
  lazy,
  model,
  Prop,
  provideRouter,
  resource,
  signal,
  token,
} from "@mortise/core";

export const ORIGIN = token("ORIGIN", () => "");

function fetched(path) {
  const origin = inject(ORIGIN);
  return resource(async ({ signal }) => (await fetch(origin + path(), { signal })).json());
}

lazy({ "price-chart": () => import("./price_chart.ts") });

@Component({ selector: "tool-list", styles: "li { color: rgb(0, 128, 128) }" })
class ToolList {
  tools = fetched(() => "/api/tools");
  row = (name) => html`<li><a href="/tools/${name}">${name}</a></li>`;
  render = () => html`<ul>${each(this.tools.value, String, this.row)}</ul>`;
}

@Component({ selector: "tool-page", styles: "h2 { color: rgb(0, 128, 128) }" })
class ToolPage {
  @Prop()
  name = "";
  tool = fetched(() => `/api/tools/${this.name}`);
  amount = signal(1);
  hasChart = signal(false);
  render() {
    const price = this.tool.value?.price ?? 0;
    return html`
      <h2>${this.name}</h2>
      <input type="number" aria-label="Amount" ${model(this.amount)}>
      <output>${price * this.amount.value}</output>
      <button @click=${() => this.hasChart.value = true}>Show prices</button>
      ${this.hasChart.value ? html`<price-chart .prices=${[price]}></price-chart>` : ""}
    `;
  }
}

@Component({
  selector: "tool-shop",
  root: true,
  styles: "body { font-family: sans-serif } h1 { margin: 7px }",
})
class _ToolShop {
  render = () =>
    html`
      <h1><a href="/">Tools</a></h1>
      <mt-outlet></mt-outlet>
    `;
}

export const router = provideRouter([
  { path: "/", component: ToolList, title: "All tools" },
  { path: "/tools/:name", component: ToolPage, title: "A tool" },
  { path: "/old", redirectTo: "/tools/saw" },
  { path: "*", component: ToolList },
]);
