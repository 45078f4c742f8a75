import { Component, css, html, inject } from "@mortise/core";
import { TodoStore } from "./todo_store.ts";

export const FILTERS = [
  { path: "/", label: "All" },
  { path: "/active", label: "Active" },
  { path: "/completed", label: "Completed" },
];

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
  #store = inject(TodoStore);

  render(): unknown {
    const remaining = this.#store.remaining.value;
    // The router takes these links' clicks, and gives the current one `aria-current`.
    const links = FILTERS.map(({ path, label }) => html`<a href=${path}>${label}</a>`);
    return html`
      <span role="status">${remaining} ${remaining === 1 ? "item" : "items"} left</span>
      <nav aria-label="Filters">${links}</nav>
      <button ?disabled=${remaining === this.#store.todos.value.length} @click=${() =>
        this.#store.clearDone()}>Clear completed</button>
    `;
  }
}
