interface BuiltIns {
  "node:fs": typeof import("node:fs");
  "node:http": typeof import("node:http");
  "node:module": typeof import("node:module");
  "node:process": typeof import("node:process");
  "node:url": typeof import("node:url");
  "node:zlib": typeof import("node:zlib");
}

export const IS_WORKERD: boolean = globalThis.navigator?.userAgent === "Cloudflare-Workers";

/** Loads one of Node's modules, in Node, Deno or Bun. With an `import`, workerd would not start. */
export function builtIn<Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] {
  const module = Reflect.get(globalThis, "process")?.getBuiltinModule?.(name);
  if (module) return module as BuiltIns[Name];
  throw new Error(`This runtime has no ${name}; use Node 20.19, 22.12 or later, Deno or workerd`);
}
