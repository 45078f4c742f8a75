// Pieces of JavaScript. None has a line break, so that a view's code leaves a script's lines alone.

/** Whatever does not fit on one line of a UTF-8 file, as an escape. */
function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1)
    .replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

export function quoted(text: string): string {
  return `"${escaped(text)}"`;
}

/** A template literal with these texts, and the code of one value between each two. */
export function templateLiteral(texts: string[], values: string[]): string {
  const pieces = texts.map((text, at) => {
    // A build keeps a tagged template as it is written, and quotes are common in markup.
    const raw = text.split('"').map(escaped).join('"').replace(/`|\$(?=\{)/g, "\\$&");
    return at ? `\${${values[at - 1]}}${raw}` : raw;
  });
  return `\`${pieces.join("")}\``;
}

export function memberOf(object: string, name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? `${object}.${name}` : `${object}[${quoted(name)}]`;
}

/**
 * The parameters of a function that a view may pass on. Its `length` is 0, as on the run-time path,
 * since code that is given the function may go by that.
 */
export function uncounted(parameters: string[]): string[] {
  return parameters.map((name, at) => at ? name : `${name} = void 0`);
}

export function arrow(parameters: string[], statements: string[], result: string): string {
  const body = statements.length ? `{ ${statements.join(" ")} return ${result}; }` : `(${result})`;
  return `((${parameters.join(", ")}) => ${body})`;
}
