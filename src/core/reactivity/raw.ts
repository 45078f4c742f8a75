// The way back from a proxy of deep_proxy.ts. It is apart so that what only reads data loads no proxies.

export const rawsByProxy: WeakMap<object, object> = /* @__PURE__ */ new WeakMap();

export function toRaw<T>(value: T): T {
  return rawsByProxy.get(value as object) as T ?? value;
}
