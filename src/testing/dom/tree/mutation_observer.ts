// linkedom's records name the wrong target, miss text and comments, and mix up the options.
import { watchers } from "../base/changes.ts";
import { expose, guarded, listOf } from "../base/mend.ts";

/** One call of `observe`. A node holds its watches, so an observer keeps no node alive. */
interface Watch {
  options: MutationObserverInit;
  /** Its observer's list of records. */
  records: MutationRecord[];
  deliver(): void;
  /** Shared by an observer's watches, until `disconnect`. */
  life: { isOver: boolean };
}

const watchesByNode = new WeakMap<Node, Watch[]>();
/** The watches that removed nodes take along, until the next delivery. */
let lingering = new WeakMap<Node, Set<Watch>>();
const due = new Set<() => void>();

function liveWatches(node: Node): Watch[] {
  return [...watchesByNode.get(node) ?? [], ...lingering.get(node) ?? []]
    .filter((watch) => !watch.life.isOver);
}

function linger(parent: Node, removed: Node[]): void {
  for (let node: Node | null = parent; node; node = node.parentNode) {
    for (const watch of liveWatches(node).filter(({ options }) => options.subtree)) {
      for (const gone of removed) lingering.set(gone, new Set(lingering.get(gone)).add(watch));
      schedule(watch.deliver);
    }
  }
}

function schedule(deliver: () => void): void {
  if (!due.size) queueMicrotask(deliverAll);
  due.add(deliver);
}

class MutationObserver {
  #records: MutationRecord[] = [];
  #life = { isOver: false };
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
    const watch = { options, records: this.#records, deliver: this.#deliver, life: this.#life };
    const others = watchesByNode.get(target)?.filter(({ life }) =>
      !life.isOver && life !== this.#life
    );
    watchesByNode.set(target, [...others ?? [], watch]);
  }

  disconnect(): void {
    this.#records.length = 0;
    this.#life.isOver = true;
    this.#life = { isOver: false };
  }

  takeRecords(): MutationRecord[] {
    return this.#records.splice(0);
  }
}

function deliverAll(): void {
  const deliveries = [...due];
  due.clear();
  lingering = new WeakMap();
  deliveries.forEach(guarded);
}

function record(target: Node, type: MutationRecordType, details: Partial<MutationRecord>): void {
  // One record for each observer, however many of its watches see the change.
  const made = new Map<MutationRecord[], { oldValue: string | null }>();
  for (let node: Node | null = target; node; node = node.parentNode) {
    for (const { options, records, deliver } of liveWatches(node)) {
      if (!options[type] || (node !== target && !options.subtree)) continue;
      const filter = type === "attributes" && options.attributeFilter;
      if (filter && !filter.includes(details.attributeName!)) continue;
      if (!made.has(records)) {
        const fresh = { ...blankRecord(target, type), ...details, oldValue: null };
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

function blankRecord(target: Node, type: MutationRecordType): MutationRecord {
  return {
    type,
    target,
    addedNodes: nodeList([]),
    removedNodes: nodeList([]),
    previousSibling: null,
    nextSibling: null,
    attributeName: null,
    attributeNamespace: null,
    oldValue: null,
  };
}

/** Installs `MutationObserver`. */
export function installMutationObserver(): void {
  expose({ MutationObserver });
  watchers.children.push(({ parent, added, removed, previousSibling, nextSibling }) => {
    const lists = { addedNodes: nodeList(added), removedNodes: nodeList(removed) };
    record(parent, "childList", { ...lists, previousSibling, nextSibling });
    if (removed.length) linger(parent, removed);
  });
  watchers.attribute.push(({ element, name, oldValue }) => {
    record(element, "attributes", { attributeName: name, oldValue });
  });
  watchers.data.push((node, oldValue) => record(node, "characterData", { oldValue }));
}
