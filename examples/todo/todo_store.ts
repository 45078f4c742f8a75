import { computed, inject, Injectable, signal, token } from "@mortise/core";

export interface Todo {
  id: number;
  title: string;
  isDone: boolean;
}

const KEY = "mortise-todos";

/** Where the list is kept. A test can provide another place. */
export const STORAGE = token<Pick<Storage, "getItem" | "setItem">>("STORAGE", () => ({
  // Merely naming `localStorage` throws where the user has blocked it.
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
}));

function isTodo(value: Partial<Todo> | null): boolean {
  return Number.isInteger(value?.id) && typeof value?.title === "string" &&
    typeof value.isDone === "boolean";
}

@Injectable()
export class TodoStore {
  #storage = inject(STORAGE);
  /** What the user should know about loading or saving, if either failed. */
  readonly problem = signal("");
  /** An unreadable list that has no copy yet, and so must not be overwritten. */
  #uncopied: string | null = null;
  /** The last change, if it may have taken a todo out of sight, and the list before it. */
  readonly undoable = signal<{ summary: string; before: Todo[] } | undefined>(undefined);
  readonly todos = signal(this.#load());
  readonly remaining = computed(() => this.todos.value.filter((todo) => !todo.isDone).length);

  add(title: string): void {
    const id = this.todos.value.reduce((highest, todo) => Math.max(highest, todo.id), 0) + 1;
    if (title.trim()) this.#save([...this.todos.value, { id, title: title.trim(), isDone: false }]);
  }

  /** An empty title removes the todo. */
  rename(id: number, title: string): void {
    const [old, text] = [this.#titleOf(id), title.trim()];
    if (old === undefined) return;
    if (!text) this.remove(id);
    else if (text !== old) this.#change(id, { title: text });
  }

  setDone(id: number, isDone: boolean): void {
    this.#change(id, { isDone }, `${isDone ? "Completed" : "Reopened"} “${this.#titleOf(id)}”.`);
  }

  setAllDone(isDone: boolean): void {
    const todos = this.todos.value.map((todo) => ({ ...todo, isDone }));
    this.#save(todos, isDone ? "Completed all." : "Reopened all.");
  }

  remove(id: number): void {
    this.#save(
      this.todos.value.filter((todo) => todo.id !== id),
      `Deleted “${this.#titleOf(id)}”.`,
    );
  }

  clearDone(): void {
    this.#save(this.todos.value.filter((todo) => !todo.isDone), "Cleared the completed todos.");
  }

  undo(): void {
    if (this.undoable.value) this.#save(this.undoable.value.before);
  }

  /** Takes over what another tab has saved. */
  reload(): void {
    this.todos.value = this.#load();
    this.undoable.value = undefined;
  }

  #titleOf(id: number): string | undefined {
    return this.todos.value.find((todo) => todo.id === id)?.title;
  }

  #change(id: number, change: Partial<Todo>, summary?: string): void {
    this.#save(
      this.todos.value.map((todo) => todo.id === id ? { ...todo, ...change } : todo),
      summary,
    );
  }

  /** With a `summary`, the change can be undone. */
  #save(todos: Todo[], summary?: string): void {
    this.undoable.value = summary ? { summary, before: this.todos.value } : undefined;
    this.todos.value = todos;
    try {
      this.#copyUnreadable();
      this.#storage.setItem(KEY, JSON.stringify(todos));
      this.problem.value = "";
    } catch {
      this.problem.value = "This browser refuses to save the list, so a reload will lose it.";
    }
  }

  #load(): Todo[] {
    let text = null;
    this.#uncopied = null;
    try {
      text = this.#storage.getItem(KEY);
      const todos = JSON.parse(text ?? "[]");
      if (todos.every(isTodo)) return todos;
    } catch {
      // Handled below, together with a list of the wrong shape.
    }
    this.problem.value = "The saved list could not be read.";
    this.#uncopied = text;
    try {
      this.#copyUnreadable();
      if (text) this.problem.value += ` A copy is in local storage, under ${KEY}-unreadable.`;
    } catch {
      this.problem.value += ` Local storage is full, so it stays there under ${KEY}.`;
    }
    return [];
  }

  #copyUnreadable(): void {
    if (this.#uncopied) this.#storage.setItem(`${KEY}-unreadable`, this.#uncopied);
    this.#uncopied = null;
  }
}
