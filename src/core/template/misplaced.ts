// lit-html numbers a template's bindings in the order in which it finds them after parsing. The HTML
// parser drops some tags and moves others, and every later value would then go to the wrong binding.

const TABLE_PART = /^(caption|col|colgroup|t[dhr]|tbody|tfoot|thead)$/;
/** The parser leaves these wherever they are. */
const ANYWHERE = /^(script|style|template)$/;

/** Gives a function that takes a template's tags in order, and says which are dropped or moved. */
export function misplacedTags(): (tag: string) => boolean {
  /** A template that starts with a part of a table is parsed as if it were in one. */
  let isInsideOfTable: boolean | undefined;
  let openTables = 0;
  let isBetweenCells = false;
  let isInForm = false;

  return (tag) => {
    const name = tag.replace("/", "");
    const isEnd = name !== tag;
    if (ANYWHERE.test(name)) return false;
    if (!/^(link|meta)$/.test(name)) isInsideOfTable ??= TABLE_PART.test(name);
    if (name === "form") {
      const isNested = isInForm;
      isInForm = !isEnd;
      return isNested;
    }
    if (name === "table") {
      openTables += isEnd ? -1 : 1;
      isBetweenCells = !isEnd;
      return false;
    }
    // A hidden input may stand between cells.
    if (!TABLE_PART.test(name)) return isBetweenCells && name !== "input";
    isBetweenCells = openTables > 0 && !/^(caption|td|th)$/.test(tag);
    return openTables < 1 && !isInsideOfTable;
  };
}
