/** Words further into a description than this are neither searched nor previewed. */
const MAX_LENGTH = 10_000

/** The words of a description, on one line, without its HTML or Markdown. The result still has to be escaped. */
export const plainText = (description = ''): string =>
  description
    .slice(0, MAX_LENGTH)
    .replace(/<\/?[a-z][^<>]*>|&nbsp;/gi, ' ')
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/^ {0,3}(#{1,6}|>|[-*]) |[*`]+/gm, '')
    .replaceAll('&amp;', '&')
    .replace(/\s+/g, ' ')
