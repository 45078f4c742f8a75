/** One insertion, removal or replacement of children. */
export interface ChildChange {
  parent: Node;
  added: Node[];
  removed: Node[];
  previousSibling: Node | null;
  nextSibling: Node | null;
}

/** One write to an attribute. A value is `null` where the attribute is absent. */
export interface AttributeChange {
  element: Element;
  name: string;
  oldValue: string | null;
  value: string | null;
}

/** The mends that follow changes to the tree. Each is called at once, and runs no user code. */
export const watchers: {
  children: ((change: ChildChange) => void)[];
  attribute: ((change: AttributeChange) => void)[];
  data: ((node: CharacterData, oldValue: string) => void)[];
  adoption: ((element: Element, oldDocument: Document) => void)[];
  clone: ((source: Element, copy: Element) => void)[];
} = { children: [], attribute: [], data: [], adoption: [], clone: [] };
