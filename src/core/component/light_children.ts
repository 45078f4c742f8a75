// With no shadow root, a host's view is among its child nodes. React and Vue change a lone text by
// `textContent =`, which would erase the view. So on a light host, what replaces all of an element's
// children replaces only those that were given to it.

/** What a host's projection offers for this. */
interface GivenChildren {
  readonly end: Comment;
  clear(): void;
}

const projections = new WeakMap<Node, GivenChildren>();

export function protectView(host: Element, projection: GivenChildren): void {
  projections.set(host, projection);
  // That of the component's own element class, and none of the platform's.
  const prototype = Object.getPrototypeOf(host);
  if (Object.hasOwn(prototype, "replaceChildren")) return;
  const native = Object.getPrototypeOf(prototype);

  prototype.replaceChildren = function (this: Element, ...nodes: (Node | string)[]): void {
    const given = projections.get(this);
    // Only Mortise has the view's end to pass, and it means the view.
    if (!given || nodes.includes(given.end)) return native.replaceChildren.apply(this, nodes);
    given.clear();
    this.append(...nodes);
  };
  for (const name of ["textContent", "innerText", "innerHTML"]) {
    if (Object.hasOwn(prototype, name)) continue;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(): unknown {
        return Reflect.get(native, name, this);
      },
      set(this: Element, value: string | null): void {
        if (!projections.has(this)) return void Reflect.set(native, name, value, this);
        this.replaceChildren();
        if (value == null || value === "") return;
        if (name === "innerHTML") this.insertAdjacentHTML("beforeend", value);
        else this.append(`${value}`);
      },
    });
  }
}
