// A form's values are ordinary deeply tracked data. This keeps a tree of `Field`s in step with them,
// by hearing of each write and looking only at what was written.
//
// A write to a group is applied at once. One to a list is only noted, and its rows are matched when
// someone next asks, since a move is several writes: halfway through a swap, one row is there twice
// and the other not at all. So whoever asks for a field's path calls `update` first.
import { signal, untracked } from "@preact/signals-core";
import { toRaw, track } from "../../core/reactivity/deep_proxy.ts";
import type { FormField } from "../../core/template/controls.ts";
import { Field, type Place } from "./field.ts";
import { watch, type Watcher } from "./holders.ts";
import { type ListChange, matchRows, placeRow } from "./rows.ts";
import { Samples } from "./samples.ts";
import { copy, type Holder, isHolder } from "./values.ts";

interface Listener {
  /** The field's value, or something in it, was written. It may be equal to what it was. */
  onChange(field: Field): void;
  /** `model` has bound a control. `places` tells what it edits at the time of the call. */
  onControl(control: Element, places: () => Place[]): FormField;
}

/** A program may keep only `fields`, which then has to keep the form. */
const treesByValues = /* @__PURE__ */ new WeakMap<object, FieldTree>();

export class FieldTree implements Watcher {
  readonly values: Holder = track({});
  readonly root = new Field();
  readonly samples = new Samples();
  #listener: Listener;
  /** Changes whenever a path may have. */
  #shape = signal({});
  /** The fields that hold each object. It has several after `fields.shipping = fields.billing`. */
  #fieldsByValue = new WeakMap<object, Set<Field>>();
  #changedLists = new Map<Field, ListChange>();
  /** Groups to look into. Breadth first, so that an object is first found by its shortest path. */
  #changedGroups = new Set<Field>();
  /** A row that is out of its list may be on its way to another place. */
  #removedRows = new WeakMap<object, Field>();
  /** The objects that the form made itself, and so may change in place. */
  #ownGroups = new Map<string, Holder>([["", this.values]]);

  constructor(initial: Holder, listener: Listener) {
    this.#listener = listener;
    treesByValues.set(this.values, this);
    this.fill(initial);
    this.#assign(this.root, toRaw(this.values));
    this.update();
  }

  /** Replaces the values. Nested objects keep their identity, since a template may hold on to one. */
  fill(values: Holder): void {
    const groups = this.#ownGroups;
    untracked(() =>
      copy(values, (path) => groups.get(path) ?? groups.set(path, track({})).get(path)!)
    );
  }

  /** Makes every field's path true. The caller follows the paths. */
  update(): void {
    void this.#shape.value;
    untracked(() => {
      for (this.#updateGroups(); this.#changedLists.size; this.#updateGroups()) this.#updateLists();
    });
  }

  /** The field at `path`, or else the nearest one around it. */
  find(path: string, field: Field = this.root): Place {
    if (!field.children && isHolder(field.value)) this.#open(field);
    this.update();
    let nearest: Place = [field, path];
    // A key may have dots in it.
    for (let end = 0; nearest[1] && end >= 0;) {
      end = path.indexOf(".", end + 1);
      const child = field.children?.get(end < 0 ? path : path.slice(0, end));
      const place: Place | undefined = child &&
        (end < 0 ? [child, ""] : this.find(path.slice(end + 1), child));
      if (place && place[1].length < nearest[1].length) nearest = place;
    }
    return nearest;
  }

  /** Every field but the root. */
  all(): Field[] {
    this.update();
    return this.root.all().slice(1);
  }

  /** The tracked object that has the field. */
  holderOf({ parent }: Field): Holder {
    return track(parent!.value as Holder);
  }

  /** The value of a field that is in the form. The caller follows it. */
  read(field: Field): unknown {
    return field === this.root ? this.values : this.holderOf(field)[field.key!];
  }

  onControl(raw: object, key: string, control: Element): FormField | undefined {
    const places = (): Place[] => {
      this.update();
      return [...this.#fieldsByValue.get(raw) ?? []].map((field) => this.find(key, field));
    };
    this.update();
    return this.#fieldsByValue.get(raw)?.size
      ? this.#listener.onControl(control, places)
      : undefined;
  }

  onWrite(raw: object, key: string | undefined): void {
    let isReshaped = false;
    for (const field of [...this.#fieldsByValue.get(raw) ?? []]) {
      // An object may hold itself, so the write may have taken this field out of the form.
      if (field.value !== raw) continue;
      for (let at: Field | undefined = field; at; at = at.parent) this.#listener.onChange(at);
      this.samples.add(field);
      if (!field.children || key === undefined) continue;
      if (Array.isArray(raw)) this.#noteWrite(field, raw, +key);
      else if (!this.#updateMember(field, key)) continue;
      isReshaped = true;
    }
    this.#updateGroups();
    if (isReshaped) this.#shape.value = {};
  }

  #noteWrite(list: Field, items: unknown[], index: number): void {
    const change = this.#changedLists.get(list) ??
      { written: new Map<number, unknown>(), shortest: list.children!.size };
    this.#changedLists.set(list, change);
    change.shortest = Math.min(change.shortest, items.length);
    if (index >= 0 && !change.written?.has(index)) change.written?.set(index, items[index]);
  }

  /** Says whether a path may have come or gone. */
  #updateMember(group: Field, key: string): boolean {
    const [holder, members] = [group.value as Holder, group.children!];
    const known = members.get(key);
    if (Object.prototype.propertyIsEnumerable.call(holder, key)) {
      const member = known ?? members.set(key, new Field(group, key)).get(key)!;
      const hadChildren = !!member.children;
      this.#assign(member, toRaw(holder[key]));
      return !known || hadChildren || !!member.children;
    }
    if (known) this.#remove(known);
    return members.delete(key);
  }

  #updateGroups(): void {
    for (const group of this.#changedGroups) {
      this.#changedGroups.delete(group);
      const keys = new Set([...group.children!.keys(), ...Object.keys(group.value as Holder)]);
      for (const key of keys) this.#updateMember(group, key);
    }
  }

  /** All the lists give up their rows before any takes one, since a row may go from one to another. */
  #updateLists(): void {
    const lists = [...this.#changedLists].map(([list, change]) => {
      for (const [index, value] of change.written ?? []) this.#replayEdit(list, index, value);
      return { list, ...change, ...matchRows(list, change) };
    });
    this.#changedLists.clear();
    for (const { rows } of lists) {
      for (const row of rows.values()) {
        this.#remove(row);
        if (isHolder(row.value)) this.#removedRows.set(row.value, row);
      }
    }
    const put = (list: Field, index: number, row: Field, item: unknown): void => {
      // A list that is itself a row may just have been edited into something else.
      if (!Array.isArray(list.value)) return;
      this.#removedRows.delete(row.value as object);
      placeRow(list, index, row);
      this.#assign(row, item);
      // A list in a row that has gone is kept whole, since that row may return.
      if (!list.keys) { for (const inner of row.all()) this.#forget(inner); }
    };
    for (const { list, items } of lists) {
      for (const [index, item] of items) {
        const row = this.#removedRows.get(item as object);
        if (row && items.delete(index)) put(list, index, row, item);
      }
    }
    for (const { list, rows, items, shortest } of lists) {
      for (const [index, item] of items) {
        // A new value in the place of one that has gone is an edit of that row.
        const row = rows.get(index);
        put(list, index, row && !row.parent && index < shortest ? row : new Field(), item);
      }
    }
  }

  /** An edit of a plain row counts, though it was undone before anyone looked. */
  #replayEdit(list: Field, index: number, edited: unknown): void {
    const [row, value] = [list.children!.get(`${index}`), (list.value as unknown[])[index]];
    if (!row || row.value !== value || isHolder(value) || isHolder(edited)) return;
    this.#assign(row, edited);
    this.#assign(row, value);
  }

  #assign(field: Field, value: unknown): void {
    const before = field.value;
    this.#forget(field);
    field.value = value;
    this.#listener.onChange(field);
    this.samples.add(field);
    // A row that returns is matched afresh too: it may have changed while it was out.
    const keepsChildren = isHolder(value) && Array.isArray(value) === Array.isArray(before);
    if (!keepsChildren) {
      field.children?.forEach((child) => this.#remove(child));
      field.children = undefined;
    }
    if (typeof value !== "object" || !value) return;
    watch(value, this, field.parent?.value as object);
    const fields = this.#fieldsByValue.get(value) ?? new Set();
    const [first = field] = fields;
    this.#fieldsByValue.set(value, fields.add(field));
    field.links = (field.parent?.links ?? 0) + +(first.parent?.value !== field.parent?.value);
    // Objects that point to one another have no end of paths. The rest are opened by `find`.
    if (isHolder(value) && (field.children || (field.links < 2 && !field.isInside(value)))) {
      this.#open(field);
    }
  }

  #open(field: Field): void {
    field.children ??= new Map();
    if (!Array.isArray(field.value)) return void this.#changedGroups.add(field);
    this.#changedLists.set(field, { shortest: field.value.length });
    // A row that is still there would not be looked at, but has been forgotten if its list was out.
    for (const row of field.children.values()) {
      if (this.#fieldsByValue.get(row.value as object)?.has(row) === false) {
        this.#assign(row, row.value);
      }
    }
  }

  #remove(field: Field): void {
    field.parent = undefined;
    for (const inner of field.all()) this.#forget(inner);
  }

  #forget(field: Field): void {
    this.#fieldsByValue.get(field.value as object)?.delete(field);
    this.#changedGroups.delete(field);
    this.#changedLists.delete(field);
  }
}
