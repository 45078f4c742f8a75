// What loading the code cannot tell: comments, and types, which the compiler has removed.
import type { Facts, Member } from "./inspect.ts";

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const COMMENT = String.raw`(?:/\*\*((?:(?!\*/)[^])*)\*/\s*)?`;
/** With arguments that nest up to three deep. */
const DECORATOR = String.raw`@\w+\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)\s*`;
const MODIFIERS = String.raw`(?:(?:public|readonly|override|declare|accessor|async)\s+)*`;
/** The names that mean the same in the declarations as in the source. */
const GLOBAL_TYPE = new RegExp(
  "^(any|bigint|boolean|false|never|null|number|object|readonly|string|true|undefined|unknown|" +
    "void|Array|Blob|Date|Element|Event|File|HTMLElement|Map|Promise|Record|Set|URL)$",
);

/** Adds what the component's source says. A type counts only if it needs no import. */
export function annotate(facts: Facts, source: string): Facts {
  const starts = [
    ...source.matchAll(new RegExp(`${COMMENT}(?:export\\s+)?@?\\bComponent\\(`, "g")),
  ];
  const classes = starts.map(({ index }, at) => source.slice(index, starts[at + 1]?.index));
  const at = classes.length === 1
    ? 0
    : classes.findIndex((text) => text.match(/\bselector:\s*["'`](.*?)["'`]/)?.[1] === facts.tag);
  const body = classes[at] ?? "";

  function declared<M extends Member>(member: M, read: (rest: string) => string | undefined): M {
    const name = String(Reflect.get(member, "field") ?? member.name).replace(/\W/g, "\\$&");
    const match = body.match(`${COMMENT}(?:${DECORATOR})+${MODIFIERS}${name}(?![\\w$])`) ??
      body.match(`${COMMENT}(?<![\\w$.])${name}(?=\\s*=\\s*new EventEmitter)`);
    if (!match) return member;
    const type = read(body.slice(match.index! + match[0].length));
    return { ...member, type: type ?? member.type, description: prose(match[1]) };
  }

  const events = facts.events.map((event) => declared(event, detailType));
  for (const [, name] of body.matchAll(/\.emitEvent(?:<.*?>)?\(\s*["']([\w:.-]+)["']/g)) {
    if (!events.some((event) => event.name === name)) events.push({ name, type: "unknown" });
  }
  return {
    ...facts,
    description: prose(starts[at]?.[1]),
    props: facts.props.map((prop) => declared(prop, fieldType)),
    events,
    methods: facts.methods.map((method) => declared(method, methodType)),
  };
}

function fieldType(rest: string): string | undefined {
  const [start, mark] = rest.match(/^([?!]?)\s*:/) ?? [];
  const type = start &&
    standalone(upTo(rest.slice(start.length), /^(=(?!>)|;|\/\/(?!.*\n\s*[|&])|\n(?!\s*[|&]))/));
  return type && mark === "?" ? `${type.includes("=>") ? `(${type})` : type} | undefined` : type;
}

function detailType(rest: string): string | undefined {
  const start = rest.match(/^[^;\n]*?\bEventEmitter</)?.[0];
  return start && standalone(upTo(rest.slice(start.length), /^>/));
}

function methodType(rest: string): string | undefined {
  if (!rest.startsWith("(")) return;
  const parameters = upTo(rest.slice(1), /^\)/);
  const result = rest.slice(parameters.length + 2).match(/^\s*:([^{\n]+)\{\s*\n/)?.[1];
  const isTyped = !parameters.trim() || (parameters.includes(":") && !/=(?!>)/.test(parameters));
  const list = standalone(`(${parameters})`);
  return isTyped && list ? `${list} => ${(result && standalone(result)) ?? "unknown"}` : undefined;
}

/** The text before the first match of `end` that is outside every bracket and string. */
function upTo(text: string, end: RegExp): string {
  const bare = text.replace(STRING, (string) => "_".repeat(string.length))
    .replaceAll("=>", "__");
  for (let at = 0, depth = 0; at < bare.length; at++) {
    if (!depth && bare.slice(0, at).trim() && end.test(bare.slice(at))) return text.slice(0, at);
    if ("([{<".includes(bare[at])) depth++;
    else if (")]}>".includes(bare[at]) && --depth < 0) return text.slice(0, at);
  }
  return text;
}

function standalone(type: string): string | undefined {
  // A name before a colon is a member's or a parameter's.
  const bare = type.replace(STRING, "").replace(/[\w$]+\??\s*:/g, "");
  const names = bare.match(/[a-z_$][\w$]*/gi) ?? [];
  if (/[/`@]/.test(bare) || !names.every((name) => GLOBAL_TYPE.test(name))) return;
  return type.trim().replace(/^\|\s*/, "") || undefined;
}

function prose(comment: string | undefined): string | undefined {
  return comment?.replace(/^\s*\* ?/gm, "").split(/^@/m)[0].trim() || undefined;
}
