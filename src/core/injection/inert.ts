/**
 * Stands in for a service where a component is constructed only to be looked at. It has every member,
 * takes every call, does nothing, and is empty as text or as a list.
 */
export const INERT: never = /* @__PURE__ */ new Proxy(function () {}, {
  get: (_, key) =>
    key === Symbol.toPrimitive ? () => "" : key === Symbol.iterator ? () => [].values() : INERT,
  set: () => true,
  apply: () => INERT,
}) as never;
