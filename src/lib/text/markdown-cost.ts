// A Markdown parser's work grows with the square of the marks in a paragraph, and it recurses into what is nested.

/** As much as a thousand marks in one paragraph, which takes about a tenth of a second. */
const MAX_WORK = 1000 ** 2
const MAX_LINES = 2000
/** Short rows are filled out to a table's width. */
const MAX_COLUMNS = 30
const MARKS = /[*_~[\]`\n]/g
const DEEP_NESTING = /^(?: *(?:>|[-+*] |\d+[.)] )){21}|^ {100}/

/** Whether a text can be parsed and drawn without freezing a phone. */
export function isAffordableMarkdown(text: string): boolean {
  const lines = text.replaceAll('\t', '    ').split(/\r\n?|\n/)
  if (lines.length > MAX_LINES) return false
  if (lines.some((line) => DEEP_NESTING.test(line) || line.split('|').length > MAX_COLUMNS + 2)) return false
  const paragraphs = lines.join('\n').split(/\n *\n/)
  return paragraphs.reduce((work, paragraph) => work + (paragraph.match(MARKS)?.length ?? 0) ** 2, 0) <= MAX_WORK
}
