import { Component, css, html, inject, nothing, Prop } from "@mortise/core";
import { TodoStore } from "./todo_store.ts";

export const FILTERS = { all: "All", active: "Active", completed: "Completed" };
export type Filter = keyof typeof FILTERS;

@Component({
  selector: "todo-footer",
  styles: css`
    :host {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: space-between;
      gap: 0.5rem;
      padding: 0.5rem 0.5rem 0.5rem 1rem;
      color: var(--muted);
      font-size: 0.875rem;
    }
    a {
      padding: 0.375rem 0.625rem;
      border-radius: 0.375rem;
      color: inherit;
      text-decoration: none;
    }
    a[aria-current] {
      background: var(--line);
      color: var(--text);
    }
  `,
})
export class TodoFooter {
  @Prop()
  filter: Filter = "all";
  #store = inject(TodoStore);

  render(): unknown {
    const remaining = this.#store.remaining.value;
    const link = ([filter, label]: [string, string]) =>
      html`<a href="#/${filter === "all" ? "" : filter}" aria-current=${
        filter === this.filter ? "page" : nothing
      }>${label}</a>`;
    return html`
      <span role="status">${remaining} ${remaining === 1 ? "item" : "items"} left</span>
      <nav aria-label="Filters">${Object.entries(FILTERS).map(link)}</nav>
      <button ?disabled=${remaining === this.#store.todos.value.length} @click=${() =>
        this.#store.clearDone()}>Clear completed</button>
    `;
  }
}
