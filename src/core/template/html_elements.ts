/** The elements that have no content and no end tag. */
export const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

/** The parser takes what is inside these for text, and lit-html cannot bind there. */
export const OPAQUE = /^(iframe|noembed|noframes|xmp)$/i;
