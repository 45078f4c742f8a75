import { Component, css, html, inject, live, Prop, Renderer, State } from "@mortise/core";
import { type Todo, TodoStore } from "./todo_store.ts";

@Component({
  selector: "todo-item",
  styles: css`
    :host {
      display: flex;
      align-items: center;
      gap: 0.75rem;
      min-height: 3.25rem;
      padding-inline: 1rem 0.5rem;
    }
    .title,
    .editor {
      flex: 1;
      min-width: 0;
      padding: 0.5rem;
      overflow-wrap: anywhere;
    }
    .done {
      color: var(--muted);
      text-decoration: line-through;
    }
  `,
})
export class TodoItem {
  @Prop({ attribute: false })
  todo!: Todo;
  @State()
  private isEditing = false;
  #store = inject(TodoStore);
  #renderer = inject(Renderer);
  #isMouseDown = false;

  constructor() {
    this.#renderer.listen<MouseEvent>(document, "mousedown", ({ button }) => {
      this.#isMouseDown = button === 0;
    });
    this.#renderer.listen(document, "mouseup", () => this.#isMouseDown = false);
  }

  #toggle(event: Event): void {
    this.#store.setDone(this.todo.id, (event.target as HTMLInputElement).checked);
  }

  #edit(): void {
    this.isEditing = true;
  }

  #onEditorBlur({ target }: Event): void {
    const editor = target as HTMLInputElement;
    if (!this.#isMouseDown) return this.#save(editor);
    // Closing the editor may move the rows from under the pointer, so that waits for the click.
    // A new title is taken now, or it would be the last change, and cost the click its Undo.
    if (this.isEditing && editor.value.trim()) this.#store.rename(this.todo.id, editor.value);
    addEventListener("mouseup", () => setTimeout(() => this.#save(editor)), { once: true });
  }

  #save(editor: HTMLInputElement): void {
    // Removing the editor blurs it, which must not save what Escape has discarded.
    if (!this.isEditing) return;
    this.isEditing = false;
    this.#store.rename(this.todo.id, editor.value);
  }

  #onEditorKey(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    // Otherwise Enter would go on to press the button that takes the focus.
    event.preventDefault();
    if (event.key === "Enter") this.#save(event.target as HTMLInputElement);
    this.isEditing = false;
    this.#renderer.update();
    this.#renderer.shadowRoot!.querySelector<HTMLElement>(".edit")!.focus();
  }

  render(): unknown {
    const { id, title, isDone } = this.todo;
    const editor = html`
      <input class="editor" aria-label="Title" .value=${title}
        ref=${(input: HTMLInputElement) => input.focus()}
        @keydown=${this.#onEditorKey} @blur=${this.#onEditorBlur}>
    `;
    const label = html`
      <span class="title ${isDone ? "done" : ""}" @dblclick=${this.#edit}>${title}</span>
      <button class="edit" aria-label="Edit ${title}" @click=${this.#edit}>Edit</button>
      <button class="delete" aria-label="Delete ${title}" @click=${() =>
        this.#store.remove(id)}>Delete</button>
    `;
    return html`
      <input type="checkbox" aria-label=${title} .checked=${live(isDone)} @change=${this.#toggle}>
      ${this.isEditing ? editor : label}
    `;
  }
}
