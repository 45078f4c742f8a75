const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  // The parser would turn a bare one into a line feed.
  "\r": "&#13;",
  // The parser drops it in some places and replaces it in others.
  "\0": "\ufffd",
};

const SPECIAL = /[&<>"\r\0]/;
const ALL_SPECIAL = /[&<>"\r\0]/g;

/** For text, for a quoted attribute, and inside `<textarea>` and `<title>`. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(ALL_SPECIAL, (character) => ENTITIES[character]) : text;
}

/**
 * Inside `<style>`, where entities mean nothing and only an end tag is special. CSS reads `\/` as a
 * slash. `before` is the text so far, since an end tag can be spread over several values.
 */
export function escapeCss(text: string, before = ""): string {
  const last = before.slice(-1);
  return (last + text).replaceAll("</", "<\\/").slice(last.length).replace(/\r\n?/g, "\n");
}

/** Attributes as they stand in a tag, each with a space before it. */
export function attributesHtml(attributes: Iterable<[string, string]>): string {
  let html = "";
  for (const [name, value] of attributes) {
    html += value ? ` ${name}="${escapeHtml(value)}"` : ` ${name}`;
  }
  return html;
}
