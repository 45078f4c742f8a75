/**
 * The small tokeniser, for code that has no parse5. A match is a comment, or a tag with its name and
 * then its attributes. An end tag's name starts with a slash.
 */
export const TAG = /<!--[^]*?-->|<(\/?[a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>/gi;
