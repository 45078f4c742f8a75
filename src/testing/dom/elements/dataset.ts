// linkedom's `dataset` does not see attributes that are set after its first use.
import { patchGetters, perObject } from "../base/patch.ts";

function attributeFor(key: string | symbol): string {
  return `data-${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const datasetOf = perObject((element: Element) =>
  new Proxy({}, {
    get: (target, key) => element.getAttribute(attributeFor(key)) ?? Reflect.get(target, key),
    has: (_, key) => element.hasAttribute(attributeFor(key)),
    set(_, key, value) {
      element.setAttribute(attributeFor(key), value);
      return true;
    },
    deleteProperty(_, key) {
      element.removeAttribute(attributeFor(key));
      return true;
    },
    ownKeys: () =>
      element.getAttributeNames().filter((name) => name.startsWith("data-"))
        .map((name) => name.slice(5).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase())),
    getOwnPropertyDescriptor(_, key) {
      const value = element.getAttribute(attributeFor(key));
      if (value !== null) return { value, configurable: true, enumerable: true, writable: true };
    },
  })
);

export function patchDataset(): void {
  patchGetters([Element], { dataset: datasetOf });
}
