// linkedom's records name the wrong target, miss text and comments, and mix up the options.
import { expose, guarded, listOf, watchers } from "../base/patch.ts";

/** One call of `observe`. A node holds its registrations, so an observer keeps no node alive. */
interface ObserverRegistration {
  options: MutationObserverInit;
  /** Its observer's list of records. */
  records: MutationRecord[];
  deliver(): void;
  /** Shared by an observer's registrations, until `disconnect`. */
  connection: { isDisconnected: boolean };
}

const registrationsByNode = new WeakMap<Node, ObserverRegistration[]>();
/** A removed node stays observed until the next delivery: the standard's transient observers. */
let transient = new WeakMap<Node, Set<ObserverRegistration>>();
const due = new Set<() => void>();

function registrationsOf(node: Node): ObserverRegistration[] {
  return [...registrationsByNode.get(node) ?? [], ...transient.get(node) ?? []]
    .filter((entry) => !entry.connection.isDisconnected);
}

function addTransient(parent: Node, removed: Node[]): void {
  for (let node: Node | null = parent; node; node = node.parentNode) {
    for (const entry of registrationsOf(node).filter(({ options }) => options.subtree)) {
      for (const gone of removed) {
        transient.set(gone, new Set(transient.get(gone)).add(entry));
      }
      schedule(entry.deliver);
    }
  }
}

function schedule(deliver: () => void): void {
  if (!due.size) queueMicrotask(deliverAll);
  due.add(deliver);
}

class MutationObserver {
  #records: MutationRecord[] = [];
  #connection = { isDisconnected: false };
  #deliver: () => void;

  constructor(callback: MutationCallback) {
    if (typeof callback !== "function") throw new TypeError("MutationObserver needs a callback");
    this.#deliver = () => {
      if (this.#records.length) callback.call(this, this.takeRecords(), this);
    };
  }

  observe(target: Node, init: MutationObserverInit = {}): void {
    const options = { ...init };
    options.attributes ??= (init.attributeOldValue ?? init.attributeFilter) !== undefined;
    options.characterData ??= init.characterDataOldValue !== undefined;
    if (!options.childList && !options.attributes && !options.characterData) {
      throw new TypeError("observe needs one of childList, attributes and characterData");
    }
    const connection = this.#connection;
    const entry = { options, records: this.#records, deliver: this.#deliver, connection };
    const others = registrationsByNode.get(target)?.filter((other) =>
      !other.connection.isDisconnected && other.connection !== connection
    );
    registrationsByNode.set(target, [...others ?? [], entry]);
  }

  disconnect(): void {
    this.#records.length = 0;
    this.#connection.isDisconnected = true;
    this.#connection = { isDisconnected: false };
  }

  takeRecords(): MutationRecord[] {
    return this.#records.splice(0);
  }
}

function deliverAll(): void {
  const deliveries = [...due];
  due.clear();
  transient = new WeakMap();
  deliveries.forEach(guarded);
}

function record(target: Node, type: MutationRecordType, details: Partial<MutationRecord>): void {
  // One record for each observer, however many of its registrations see the change.
  const made = new Map<MutationRecord[], { oldValue: string | null }>();
  for (let node: Node | null = target; node; node = node.parentNode) {
    for (const { options, records, deliver } of registrationsOf(node)) {
      if (!options[type] || (node !== target && !options.subtree)) continue;
      const filter = type === "attributes" && options.attributeFilter;
      if (filter && !filter.includes(details.attributeName!)) continue;
      if (!made.has(records)) {
        const fresh = {
          type,
          target,
          addedNodes: nodeList([]),
          removedNodes: nodeList([]),
          previousSibling: null,
          nextSibling: null,
          attributeName: null,
          attributeNamespace: null,
          ...details,
          oldValue: null,
        };
        made.set(records, fresh);
        records.push(fresh);
      }
      if (options[type === "attributes" ? "attributeOldValue" : "characterDataOldValue"]) {
        made.get(records)!.oldValue = details.oldValue ?? null;
      }
      schedule(deliver);
    }
  }
}

function nodeList(nodes: Node[]): NodeList {
  return listOf(nodes) as unknown as NodeList;
}

export function installMutationObserver(): void {
  expose({ MutationObserver });
  watchers.children.push(({ parent, added, removed, previousSibling, nextSibling }) => {
    const lists = { addedNodes: nodeList(added), removedNodes: nodeList(removed) };
    record(parent, "childList", { ...lists, previousSibling, nextSibling });
    if (removed.length) addTransient(parent, removed);
  });
  watchers.attribute.push(({ element, name, oldValue }) => {
    record(element, "attributes", { attributeName: name, oldValue });
  });
  watchers.data.push((node, oldValue) => record(node, "characterData", { oldValue }));
}
