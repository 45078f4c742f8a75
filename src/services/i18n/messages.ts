import { decodeUtf8 } from "../utf8.ts";

/** A language's messages. Objects nest keys, or hold the plural forms of one message. */
export interface Messages {
  /** A message, or a group of them. */
  readonly [key: string]: string | readonly (string | Messages)[] | Messages;
}

/** Fetches messages: as they are, as JSON text, as a `Response`, or as a module's default export. */
export type MessageLoader = () => Loaded | PromiseLike<Loaded>;
type Loaded = Messages | string | Response | { default: Messages };

/** Text, or its plural forms. */
export type Message = string | Record<string, string>;

/** What `response.text()` and `response.json()` silently make of bytes that are not UTF-8. */
const MISREAD = /[\0\ufffd]/;
const PLURAL_FORM = /^(zero|one|two|few|many|other|=\d+)$/;

function parse(text: string, name: string): unknown {
  try {
    // `trim` also drops a byte-order mark.
    return JSON.parse(text.trim());
  } catch (error) {
    throw new SyntaxError(`${name} is not JSON; correct it: ${(error as Error).message}`);
  }
}

/** The messages by dotted key. In a Map, an inherited key such as `constructor` is no message. */
export function flatten(source: Messages | string, name = "the text"): Map<string, Message> {
  const tree = typeof source === "string" ? parse(source, name) : source;
  if (typeof tree !== "object" || !tree || Array.isArray(tree) || tree instanceof Promise) {
    throw new TypeError(
      typeof source === "string"
        ? `${name} holds no object; write one like { "hello": "Hello" }`
        : "give an object of messages, its JSON, or a function that loads either",
    );
  }
  const messages = new Map<string, Message>();
  function visit(group: object, prefix: string): void {
    for (const [name, value] of Object.entries(group)) {
      // Translation tools write `null` for what is not translated yet.
      if (value == null) continue;
      const key = prefix + name;
      if (typeof value === "function") throw new TypeError(`"${key}" is a function, not text`);
      if (typeof value !== "object") messages.set(key, String(value));
      else {
        const forms = Object.entries(value).filter(([, text]) => text != null);
        const isPlural = forms.length &&
          forms.every(([form, text]) => PLURAL_FORM.test(form) && typeof text === "string");
        if (isPlural) messages.set(key, { ...value });
        visit(value, `${key}.`);
      }
    }
  }
  visit(tree, "");
  return messages;
}

export async function load(loader: MessageLoader): Promise<Map<string, Message>> {
  const loaded = await loader();
  if (loaded instanceof Response) {
    const name = loaded.url || "the response";
    const bytes = await loaded.arrayBuffer();
    if (!loaded.ok) throw new Error(`the server answered ${loaded.status} for ${name}`);
    return flatten(decodeUtf8(bytes, name), name);
  }
  // Is it a module, or messages with a key called `default`? A bundler's module object has getters.
  const member = Object.getOwnPropertyDescriptor(Object(loaded), "default");
  const isModule = member && (member.get || Symbol.toStringTag in Object(loaded) ||
    (Object.keys(loaded).length === 1 && typeof member.value === "object"));
  const source = (isModule ? (loaded as Messages).default : loaded) as Messages | string;
  if (MISREAD.test(typeof source === "string" ? source : JSON.stringify(source))) {
    throw new TypeError("the loader has read a file that is not UTF-8 text; save it as UTF-8");
  }
  return flatten(source);
}
