// A form's values are ordinary reactive data, which the app may change in any way. Errors and
// `touched` cannot be kept by path, since a row would lose them when it moves. So this keeps a tree
// of `FieldNode`s beside the values: a group for each object, a list for each array, and a row for
// each item. It hears of every write (`observers.ts`), and looks only at what was written, so its
// work for a keystroke does not grow with the form.
//
// A write to a group is applied at once. A write to a list is only noted, because a move is several
// writes: halfway through a swap, one item is there twice and the other not at all. Rows are
// matched with items in `update`, so always call that before you read a field's path.
import { signal, untracked } from "@preact/signals-core";
import { track } from "../../core/reactivity/deep_proxy.ts";
import { toRaw } from "../../core/reactivity/raw.ts";
import type { FormField } from "../../core/template/controls.ts";
import { FieldNode, type FieldRef, TypeHints } from "./field.ts";
import { type FormObserver, observe } from "./observers.ts";
import { type ListChange, matchRows, placeRow } from "./rows.ts";
import { type Container, copy, isContainer } from "./values.ts";

interface FieldTreeListener {
  /** The field's value, or something in it, was written. It may be equal to what it was. */
  onChange(field: FieldNode): void;
  /** `model` has bound a control. `refs` gives the fields that it edits at the time. */
  onControl(control: Element, refs: () => FieldRef[]): FormField;
}

/** Never read. It keeps the form alive when an app holds on to nothing but `fields`. */
const treesByValues = /* @__PURE__ */ new WeakMap<object, FieldTree>();

export class FieldTree implements FormObserver {
  readonly values: Container = track({});
  readonly root = new FieldNode();
  readonly typeHints = new TypeHints();
  #listener: FieldTreeListener;
  /** Gets a new value whenever a path may have changed, for whatever has called `update`. */
  #pathsVersion = signal({});
  /** The fields that hold each object. It has several after `fields.shipping = fields.billing`. */
  #fieldsByValue = new WeakMap<object, Set<FieldNode>>();
  #changedLists = new Map<FieldNode, ListChange>();
  /** Groups to check, breadth first, so that an object is first found by its shortest path. */
  #changedGroups = new Set<FieldNode>();
  /** Removed rows by value. One that is added again, to any list, gets its errors back. */
  #removedRows = new WeakMap<object, FieldNode>();
  /** The objects that the form made itself, by path. A reset may change only these in place. */
  #ownGroups = new Map<string, Container>([["", this.values]]);

  constructor(initial: Container, listener: FieldTreeListener) {
    this.#listener = listener;
    treesByValues.set(this.values, this);
    this.fill(initial);
    this.#assign(this.root, toRaw(this.values));
    this.update();
  }

  /** Replaces the values. Nested objects keep their identity, since a template may hold on to one. */
  fill(values: Container): void {
    const groups = this.#ownGroups;
    untracked(() =>
      copy(values, (path) => groups.get(path) ?? groups.set(path, track({})).get(path)!)
    );
  }

  /** Brings every path up to date. A computed that calls this runs again when a path changes. */
  update(): void {
    void this.#pathsVersion.value;
    untracked(() => {
      for (this.#updateGroups(); this.#changedLists.size; this.#updateGroups()) this.#updateLists();
    });
  }

  /** The field at `path`, or else the nearest one around it. */
  find(path: string, field: FieldNode = this.root): FieldRef {
    if (!field.children && isContainer(field.value)) this.#expand(field);
    this.update();
    let nearest: FieldRef = [field, path];
    // A key may have dots in it.
    for (let end = 0; nearest[1] && end >= 0;) {
      end = path.indexOf(".", end + 1);
      const child = field.children?.get(end < 0 ? path : path.slice(0, end));
      const ref: FieldRef | undefined = child &&
        (end < 0 ? [child, ""] : this.find(path.slice(end + 1), child));
      if (ref && ref[1].length < nearest[1].length) nearest = ref;
    }
    return nearest;
  }

  /** The fields at `pattern`, which is a path with `*` for each row of a list. */
  findAll(pattern: string, within: FieldNode = this.root): FieldNode[] {
    const keys = pattern.split(".");
    const star = keys.indexOf("*");
    const [field, rest] = this.find(star < 0 ? pattern : keys.slice(0, star).join("."), within);
    if (rest) return [];
    if (star < 0) return [field];
    // Looking inside the list expands it.
    this.find("", field);
    const below = keys.slice(star + 1).join(".");
    return [...field.children?.values() ?? []].flatMap((row) => this.findAll(below, row));
  }

  /** Every field but the root. */
  all(): FieldNode[] {
    this.update();
    return this.root.all().slice(1);
  }

  /** The reactive object or array that holds the field's value. */
  containerOf({ parent }: FieldNode): Container {
    return track(parent!.value as Container);
  }

  /** The value of a field that is in the form. The read is tracked. */
  read(field: FieldNode): unknown {
    return field === this.root ? this.values : this.containerOf(field)[field.key!];
  }

  onControl(raw: object, key: string, control: Element): FormField | undefined {
    const refs = (): FieldRef[] => {
      this.update();
      return [...this.#fieldsByValue.get(raw) ?? []].map((field) => this.find(key, field));
    };
    this.update();
    return this.#fieldsByValue.get(raw)?.size ? this.#listener.onControl(control, refs) : undefined;
  }

  onWrite(raw: object, key: string | undefined): void {
    let havePathsChanged = false;
    for (const field of [...this.#fieldsByValue.get(raw) ?? []]) {
      // An object may hold itself, so the write may have taken this field out of the form.
      if (field.value !== raw) continue;
      for (let at: FieldNode | undefined = field; at; at = at.parent) this.#listener.onChange(at);
      this.typeHints.add(field);
      if (!field.children || key === undefined) continue;
      if (Array.isArray(raw)) this.#noteWrite(field, raw, +key);
      else if (!this.#updateMember(field, key)) continue;
      havePathsChanged = true;
    }
    this.#updateGroups();
    if (havePathsChanged) this.#pathsVersion.value = {};
  }

  #noteWrite(list: FieldNode, items: unknown[], index: number): void {
    const change = this.#changedLists.get(list) ??
      { written: new Map<number, unknown>(), shortest: list.children!.size };
    this.#changedLists.set(list, change);
    change.shortest = Math.min(change.shortest, items.length);
    if (index >= 0 && !change.written?.has(index)) change.written?.set(index, items[index]);
  }

  /** Adds, updates or removes one member of a group. Returns whether any path may have changed. */
  #updateMember(group: FieldNode, key: string): boolean {
    const [container, members] = [group.value as Container, group.children!];
    const known = members.get(key);
    if (Object.prototype.propertyIsEnumerable.call(container, key)) {
      const member = known ?? members.set(key, new FieldNode(group, key)).get(key)!;
      const hadChildren = !!member.children;
      this.#assign(member, toRaw(container[key]));
      return !known || hadChildren || !!member.children;
    }
    if (known) this.#remove(known);
    return members.delete(key);
  }

  #updateGroups(): void {
    for (const group of this.#changedGroups) {
      this.#changedGroups.delete(group);
      const keys = new Set([...group.children!.keys(), ...Object.keys(group.value as Container)]);
      for (const key of keys) this.#updateMember(group, key);
    }
  }

  /** Takes the unmatched rows out of all lists before it adds any, since a row may change lists. */
  #updateLists(): void {
    const lists = [...this.#changedLists].map(([list, change]) => {
      for (const [index, value] of change.written ?? []) this.#replayEdit(list, index, value);
      return { list, ...change, ...matchRows(list, change) };
    });
    this.#changedLists.clear();
    for (const { rows } of lists) {
      for (const row of rows.values()) {
        this.#remove(row);
        if (isContainer(row.value)) this.#removedRows.set(row.value, row);
      }
    }
    const put = (list: FieldNode, index: number, row: FieldNode, item: unknown): void => {
      // A list that is itself a row may just have been edited into something else.
      if (!Array.isArray(list.value)) return;
      this.#removedRows.delete(row.value as object);
      placeRow(list, index, row);
      this.#assign(row, item);
      // The list is in a removed row. Keep its rows in case that returns, but ignore writes.
      if (!list.keys) { for (const inner of row.all()) this.#unindex(inner); }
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
        put(list, index, row && !row.parent && index < shortest ? row : new FieldNode(), item);
      }
    }
  }

  /** A primitive item that was changed and changed back before `update` counts as edited. */
  #replayEdit(list: FieldNode, index: number, edited: unknown): void {
    const [row, value] = [list.children!.get(`${index}`), (list.value as unknown[])[index]];
    if (!row || row.value !== value || isContainer(value) || isContainer(edited)) return;
    this.#assign(row, edited);
    this.#assign(row, value);
  }

  #assign(field: FieldNode, value: unknown): void {
    const before = field.value;
    this.#unindex(field);
    field.value = value;
    this.#listener.onChange(field);
    this.typeHints.add(field);
    // `#expand` checks the children that are kept: a row may have changed while it was out.
    const keepsChildren = isContainer(value) && Array.isArray(value) === Array.isArray(before);
    if (!keepsChildren) {
      field.children?.forEach((child) => this.#remove(child));
      field.children = undefined;
    }
    if (typeof value !== "object" || !value) return;
    observe(value, this, field.parent?.value as object);
    const fields = this.#fieldsByValue.get(value) ?? new Set();
    const [first = field] = fields;
    this.#fieldsByValue.set(value, fields.add(field));
    const isAlias = first.parent?.value !== field.parent?.value;
    field.aliasDepth = (field.parent?.aliasDepth ?? 0) + +isAlias;
    if (!isContainer(value)) return;
    // Objects that refer to each other have endless paths, so stop here. `find` expands on demand.
    if (field.children || (field.aliasDepth < 2 && !field.isInside(value))) this.#expand(field);
  }

  #expand(field: FieldNode): void {
    field.children ??= new Map();
    if (!Array.isArray(field.value)) return void this.#changedGroups.add(field);
    this.#changedLists.set(field, { shortest: field.value.length });
    // A list that was out of the form has unindexed rows, and `matchRows` skips unchanged ones.
    for (const row of field.children.values()) {
      if (this.#fieldsByValue.get(row.value as object)?.has(row) === false) {
        this.#assign(row, row.value);
      }
    }
  }

  #remove(field: FieldNode): void {
    field.parent = undefined;
    for (const inner of field.all()) this.#unindex(inner);
  }

  #unindex(field: FieldNode): void {
    this.#fieldsByValue.get(field.value as object)?.delete(field);
    this.#changedGroups.delete(field);
    this.#changedLists.delete(field);
  }
}
