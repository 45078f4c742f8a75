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
  readonly todos = signal(this.#load());
  readonly remaining = computed(() => this.todos.value.filter((todo) => !todo.isDone).length);

  add(title: string): void {
    const id = this.todos.value.reduce((highest, todo) => Math.max(highest, todo.id), 0) + 1;
    if (title.trim()) this.#save([...this.todos.value, { id, title: title.trim(), isDone: false }]);
  }

  /** An empty title removes the todo. */
  rename(id: number, title: string): void {
    if (title.trim()) this.#change(id, { title: title.trim() });
    else this.remove(id);
  }

  setDone(id: number, isDone: boolean): void {
    this.#change(id, { isDone });
  }

  setAllDone(isDone: boolean): void {
    this.#save(this.todos.value.map((todo) => ({ ...todo, isDone })));
  }

  remove(id: number): void {
    this.#save(this.todos.value.filter((todo) => todo.id !== id));
  }

  clearDone(): void {
    this.#save(this.todos.value.filter((todo) => !todo.isDone));
  }

  /** Takes over what another tab has saved. */
  reload(): void {
    this.todos.value = this.#load();
  }

  #change(id: number, change: Partial<Todo>): void {
    this.#save(this.todos.value.map((todo) => todo.id === id ? { ...todo, ...change } : todo));
  }

  #save(todos: Todo[]): void {
    this.todos.value = todos;
    try {
      this.#storage.setItem(KEY, JSON.stringify(todos));
      this.problem.value = "";
    } catch {
      this.problem.value = "This browser refuses to save the list, so a reload will lose it.";
    }
  }

  #load(): Todo[] {
    let text = null;
    try {
      text = this.#storage.getItem(KEY);
      const todos = JSON.parse(text ?? "[]");
      if (todos.every(isTodo)) return todos;
    } catch {
      // Handled below, together with a list of the wrong shape.
    }
    this.problem.value = "The saved list could not be read.";
    if (text) {
      this.#storage.setItem(`${KEY}-unreadable`, text);
      this.problem.value += ` A copy is in local storage, under ${KEY}-unreadable.`;
    }
    return [];
  }
}
