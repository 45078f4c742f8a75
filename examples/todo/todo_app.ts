import { animate } from "@lit-labs/motion";
import { Component, css, each, html, live, nothing, Prop, Renderer } from "@mortise/core";
import { LIST_MOTION, ROW_MOTION, setUpMotion } from "./motion.ts";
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
    position: relative;
    overflow: clip;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .list > li,
  todo-footer {
    border-top: 1px solid var(--line);
  }
  .undo {
    padding-inline: 1rem;
    color: var(--muted);
    font-size: 0.875rem;
    overflow-wrap: anywhere;
  }
  .undo button {
    color: var(--accent);
    text-decoration: underline;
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
  /** What last had the focus, and which row it was, or -1. */
  #focused: { element: Element; row: number } | undefined;

  constructor(private store: TodoStore, private renderer: Renderer) {
    renderer.listen(globalThis, "storage", () => store.reload());
    renderer.listen(globalThis, "click", ignoreSecondClick, { capture: true });
    setUpMotion(renderer);
  }

  /** Hands on the focus of a row, or of Undo, that has gone. */
  updated(): void {
    if (!this.#focused || this.#focused.element.isConnected) return;
    const rows = this.#rows();
    const next = rows[Math.min(this.#focused.row, rows.length - 1)];
    const selector = next ? "input" : ".new";
    (next ?? this.renderer).shadowRoot!.querySelector<HTMLElement>(selector)!.focus();
  }

  #rows(): Element[] {
    return [...this.renderer.shadowRoot!.querySelectorAll("li:not([inert]) > todo-item")];
  }

  #noteFocus({ target }: Event): void {
    this.#focused = { element: target as Element, row: this.#rows().indexOf(target as Element) };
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
    const undoable = store.undoable.value;
    const undo = html`${undoable?.summary} <button @click=${() => store.undo()}>Undo</button>`;
    return html`
      <main @focusin=${this.#noteFocus}>
        <h1>todos</h1>
        <p role="alert">${store.problem}</p>
        <div class="card">
          <form class="entry" @submit=${this.#add}>
            <input type="checkbox" aria-label="Mark all as complete" ?disabled=${!todos.length}
              .checked=${live(isAllDone)} @change=${this.#toggleAll}>
            <input class="new" aria-label="New todo" placeholder="What needs to be done?"
              autocomplete="off" ref=${focus}>
          </form>
          <ul class="list" ${animate(LIST_MOTION)}>${each(shown, (todo) => todo.id, row)}</ul>
          <todo-footer ?hidden=${!todos.length}></todo-footer>
        </div>
        <p class="undo" aria-live="polite">${undoable ? undo : nothing}</p>
      </main>
    `;
  }
}

/** The first click of a double click may bring another row under the pointer. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail < 2) return;
  event.preventDefault();
  event.stopPropagation();
}

function focus(input: HTMLInputElement): void {
  input.focus();
}

function row(todo: Todo): unknown {
  return html`
    <li ${animate(ROW_MOTION)}>
      <todo-item .todo=${todo}></todo-item>
    </li>
  `;
}
