/** A language's messages. Objects nest keys, or hold the plural forms of one message. */
export interface Messages {
  /** A message, or a group of them. */
  readonly [key: string]: string | readonly (string | Messages)[] | Messages;
}

/** Fetches messages: as they are, as JSON text, as a `Response`, or as a module's default export. */
export type Loader = () => Loaded | PromiseLike<Loaded>;
type Loaded = Messages | string | Response | { default: Messages };

/** Text, or its plural forms. */
export type Message = string | Record<string, string>;

const PLURAL_FORM = /^(zero|one|two|few|many|other|=\d+)$/;

/** Files `source` by dotted key. A Map has no inherited keys that could pass for messages. */
export function flatten(source: Messages | string): Map<string, Message> {
  // `trim` also drops a byte-order mark.
  const tree = typeof source === "string" ? JSON.parse(source.trim()) : source;
  if (typeof tree !== "object" || !tree || Array.isArray(tree) || tree instanceof Promise) {
    throw new TypeError("give an object of messages, its JSON, or a function that loads either");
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

export async function load(loader: Loader): Promise<Map<string, Message>> {
  const loaded = await loader();
  if (loaded instanceof Response) return flatten(await readBody(loaded));
  // A bundler's stand-in for a module has getters. Messages may have a key called `default` too.
  const member = Object.getOwnPropertyDescriptor(Object(loaded), "default");
  const isModule = member && (member.get || Symbol.toStringTag in Object(loaded) ||
    (Object.keys(loaded).length === 1 && typeof member.value === "object"));
  return flatten((isModule ? (loaded as Messages).default : loaded) as Messages);
}

async function readBody(response: Response): Promise<string> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Windows tools save UTF-16. JSON starts with ASCII, so a zero byte tells it if no mark does.
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0
    ? "utf-16le"
    : first === 0xfe || first === 0
    ? "utf-16be"
    : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new TypeError("the file is in a legacy encoding; save it as UTF-8");
  }
}
