import { Component, css, each, html, live, Prop, Renderer } from "@mortise/core";
import { theme } from "./theme.ts";
import "./todo_footer.ts";
import "./todo_item.ts";
import { type Todo, TodoStore } from "./todo_store.ts";

const layout = css`
  h1 {
    margin: 0 0 1rem;
    color: var(--accent);
    font-size: 2.5rem;
  }
  .card {
    border: 1px solid var(--line);
    border-radius: 0.75rem;
    background: var(--card);
  }
  .entry {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    padding: 0.625rem 1rem;
  }
  .new {
    flex: 1;
    min-width: 0;
    padding: 0.5rem;
  }
  .list {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .list > li,
  todo-footer {
    border-top: 1px solid var(--line);
  }
`;

@Component({
  selector: "todo-app",
  root: true,
  deps: [TodoStore, Renderer],
  styles: [theme, layout],
})
export class TodoApp {
  /** The route's `:filter`. */
  @Prop()
  filter: "all" | "active" | "completed" = "all";

  constructor(private store: TodoStore, renderer: Renderer) {
    renderer.listen(globalThis, "storage", () => store.reload());
  }

  #add(event: SubmitEvent): void {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).querySelector<HTMLInputElement>(".new")!;
    this.store.add(input.value);
    input.value = "";
  }

  #toggleAll(event: Event): void {
    this.store.setAllDone((event.target as HTMLInputElement).checked);
  }

  render(): unknown {
    const { store, filter } = this;
    const todos = store.todos.value;
    const shown = todos.filter((todo) =>
      filter === "all" || todo.isDone === (filter === "completed")
    );
    const isAllDone = todos.length > 0 && store.remaining.value === 0;
    return html`
      <main>
        <h1>todos</h1>
        <p role="alert">${store.problem}</p>
        <div class="card">
          <form class="entry" @submit=${this.#add}>
            <input type="checkbox" aria-label="Mark all as complete" ?disabled=${!todos.length}
              .checked=${live(isAllDone)} @change=${this.#toggleAll}>
            <input class="new" aria-label="New todo" placeholder="What needs to be done?"
              autocomplete="off" ref=${focus}>
          </form>
          <ul class="list">${each(shown, (todo) => todo.id, row)}</ul>
          <todo-footer ?hidden=${!todos.length}></todo-footer>
        </div>
      </main>
    `;
  }
}

function focus(input: HTMLInputElement): void {
  input.focus();
}

function row(todo: Todo): unknown {
  return html`
    <li>
      <todo-item .todo=${todo}></todo-item>
    </li>
  `;
}
