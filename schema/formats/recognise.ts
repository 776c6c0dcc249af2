// Apart from the readers, so that telling a file's format does not load them all.

/** No netlist starts with a brace and a quote, so a damaged file is still told from other formats. */
export const looksLikeOhm = (text: string): boolean => /^\s*\{\s*"/.test(text);

export const looksLikeBench = (text: string): boolean =>
  /^[ \t]*(INPUT|OUTPUT)[ \t]*\([^()\r\n]+\)[ \t]*(#|$)/im.test(text);
