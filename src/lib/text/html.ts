const INLINE = 'a|b|i|u|s|em|strong|span|font|br|img|sup|sub|small|code|del|strike|mark|wbr'
export const BLOCK_TAGS = 'p|div|ul|ol|li|h[1-6]|table|tr|td|th|blockquote|pre|hr|html|html-blob|body|section|figure'

const TAG = new RegExp(`</(${INLINE}|${BLOCK_TAGS})>|<(br|hr|p|li) ?/?>|<(a|img|p|div)\\s+[\\w-]+=`, 'i')

/** Whether a text has HTML in it. An address or a word between angle brackets is not a tag. */
export const hasHtml = (text: string): boolean => TAG.test(text)
