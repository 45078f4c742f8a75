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

/** For trusted CSS inside `<style>`, where only an end tag is special. CSS reads `\/` as a slash. */
export function escapeCss(text: string): string {
  return text.replaceAll("</", "<\\/").replace(/\r\n?/g, "\n");
}

/**
 * For a value inside `<style>`. If that ends up in an `<svg>`, any tag in it is markup, so no `<` may
 * start one: neither here, nor with the text `before` it or the value that follows.
 */
export function escapeCssValue(text: string, before = ""): string {
  const escaped = escapeCss(text.replace(/<(?![\s=\d])/g, "\\3c "));
  return before.endsWith("<") ? ` ${escaped}` : escaped;
}

/** Attributes as they stand in a tag, each with a space before it. */
export function attributesHtml(attributes: Iterable<[string, string]>): string {
  let html = "";
  for (const [name, value] of attributes) {
    html += value ? ` ${name}="${escapeHtml(value)}"` : ` ${name}`;
  }
  return html;
}
