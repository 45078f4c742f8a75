// deno-lint-ignore-file no-unused-vars verbatim-module-syntax -- Stencil compiles JSX to calls of `h`.
import { Component, h, Host, Prop } from "@stencil/core";

@Component({ tag: "bench-app", styleUrl: "app.css", shadow: true })
export class BenchApp {
  @Prop({ mutable: true })
  rows: { id: number; label: string }[] = [];
  @Prop({ mutable: true })
  selected = 0;
  @Prop()
  cards: { id: number; label: string; count: number }[] = [];

  render() {
    const { selected } = this;
    return (
      <Host>
        <table>
          <tbody>
            {this.rows.map((row) => (
              <tr key={row.id} class={row.id === selected ? "selected" : ""}>
                <td>{row.id}</td>
                <td>
                  <a
                    onClick={() => this.selected = row.id}
                  >
                    {row.label}
                  </a>
                </td>
                <td>
                  <a
                    onClick={() => this.rows = this.rows.filter((other) => other !== row)}
                  >
                    <span>x</span>
                  </a>
                </td>
                <td></td>
              </tr>
            ))}
          </tbody>
        </table>
        <div>
          {this.cards.map((card) => (
            <bench-card key={card.id} label={card.label} count={card.count} />
          ))}
        </div>
      </Host>
    );
  }
}
