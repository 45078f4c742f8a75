// `localStorage` and `sessionStorage`, in memory. Deno's and Node's own outlive a test, on disk.
import { expose } from "../base/patch.ts";

const contents = new Map<object, Map<string, string>>();

class Storage {
  get length(): number {
    return contents.get(this)!.size;
  }

  key(index: number): string | null {
    return [...contents.get(this)!.keys()][index >>> 0] ?? null;
  }

  getItem(key: unknown): string | null {
    return contents.get(this)!.get(`${key}`) ?? null;
  }

  setItem(key: unknown, value: unknown): void {
    contents.get(this)!.set(`${key}`, `${value}`);
  }

  removeItem(key: unknown): void {
    contents.get(this)!.delete(`${key}`);
  }

  clear(): void {
    contents.get(this)!.clear();
  }
}

/** Each item is a property too, unless a member has its name. */
function createStorage(): Storage {
  const items = new Map<string, string>();
  const target = new Storage();
  const isItem = (key: string | symbol): key is string =>
    !(key in target) && items.has(key as string);
  const storage: Storage = new Proxy(target, {
    get: (_, key) => isItem(key) ? items.get(key) : Reflect.get(target, key, storage),
    // A function in place of a method is a test's spy.
    set: (_, key, value) =>
      typeof key === "symbol" || key in target && typeof value === "function"
        ? Reflect.set(target, key, value)
        : !!items.set(key, `${value}`),
    has: (_, key) => key in target || isItem(key),
    deleteProperty: (_, key) =>
      isItem(key) ? items.delete(key) : Reflect.deleteProperty(target, key),
    ownKeys: () => [...items.keys()].filter(isItem),
    getOwnPropertyDescriptor: (_, key) =>
      isItem(key)
        ? { value: items.get(key), writable: true, enumerable: true, configurable: true }
        : Reflect.getOwnPropertyDescriptor(target, key),
  });
  contents.set(storage, items);
  return storage;
}

/** Whether a test's set-up has put a storage of its own there. */
function isMocked(name: string): boolean {
  const { process } = globalThis as { process?: { emitWarning?: unknown } };
  const emitWarning = process?.emitWarning;
  // Node keeps an assigned value behind its getter, which warns if there is none. Deno's getter
  // ignores one, and opens a file.
  if (process) process.emitWarning = () => {};
  try {
    const value = "Deno" in globalThis
      ? Object.getOwnPropertyDescriptor(globalThis, name)?.value
      : Reflect.get(globalThis, name);
    return !!value?.getItem && !(globalThis.Storage && value instanceof globalThis.Storage);
  } catch {
    // It is Node's own, and was given no file.
    return false;
  } finally {
    if (process) process.emitWarning = emitWarning;
  }
}

/** Installs both storages, in front of the runtime's own, which are never read or written. */
export function installStorage(): void {
  const names = ["localStorage", "sessionStorage"].filter((name) => !isMocked(name));
  for (const name of names) expose({ [name]: createStorage() });
  if (names.length) expose({ Storage });
}

/** Empties the storages that were made here. Any other may hold data that is not the test's. */
export function emptyStorage(): void {
  for (const items of contents.values()) items.clear();
}
