import type { Syntax } from "./parse.ts";

/** A JSDoc comment, without its stars. */
export interface Doc {
  /** What comes before the first tag. */
  description: string | undefined;
  /** Each `@name text`, in order. */
  tags: { name: string; text: string }[];
}

/** A tag starts a line. The two that often follow a sentence may stand in the line too. */
const TAG_START = /^@|[ \t]@(?=(?:deprecated|internal)\b)/m;

/** The JSDoc comment that ends just before the offset `start`, with only white space between. */
export function docBefore(start: number, { source, comments }: Syntax): Doc | undefined {
  const comment = comments.findLast(({ end }) => end <= start);
  if (comment?.type !== "CommentBlock" || !comment.value.startsWith("*")) return;
  if (source.slice(comment.end, start).trim()) return;
  const text = comment.value.slice(1).replace(/\r\n?/g, "\n").replace(/^[ \t]*\* ?/gm, "");
  const [description, ...tags] = text.trimStart().split(TAG_START);
  return {
    description: description.trim() || undefined,
    tags: tags.map((tag) => {
      const [name] = tag.split(/\s/, 1);
      return { name, text: tag.slice(name.length).trim() };
    }),
  };
}
