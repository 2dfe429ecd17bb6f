// Calendars and web pages hold plain text, HTML or a mix of the two. This gives Markdown that shows the same.
import TurndownService from 'turndown'
import { htmlAsText, withoutEntities } from './as-plain-text.ts'
import { BLOCK_TAGS, hasHtml } from './html.ts'
import { withoutStrayEscapes } from './stray-escapes.ts'

const BARE_LINK =
  /(?:https?:\/\/|www\.)(?:[^\s<>()[\]"]|\([^\s<>()]{0,200}\))*(?:[^\s<>()[\]".,;:!?'*]|\([^\s<>()]{0,200}\))/
/** What means the same to someone who has never heard of Markdown. Some sites write it in their calendars. */
const MEANT = [/\[[^[\]\n]{1,300}\]\(https?:[^\s()]{1,2000}\)/, /\*\*\p{L}[^*~\n]{0,300}\*\*/u, /<https?:[^\s<>]+>/]
const KEPT = new RegExp(`(${[...MEANT, BARE_LINK].map(({ source }) => source).join('|')})`, 'u')
const MARKS = /[*~`]|\\(?=[!-/:-@[-`{-~\n]|$)|(?<![\p{L}\d])_|_(?![\p{L}\d])|\[(?=\^)|(?<=\])[(:]|<(?=[a-z!?/])/giu

/** A row of one mark, or the ornament that Google puts around a call's details. */
const RULE = /^[ \t]*(?:([-_=*~])\1{2,}|-::~[:~]+-)[ \t]*$/gm

const escapeMarks = (text: string): string => text.replace(MARKS, '\\$&')

/** An address that a parser would cut short goes between angle brackets. */
function wholeLink(text: string): string {
  if (!/^(https?:|www\.)/.test(text) || !/[*~]|_$|[/.=-]_|_[/.&-]/.test(text)) return text
  return text.startsWith('www.') ? `[${escapeMarks(text)}](<http://${text}>)` : `<${text}>`
}

/** Escapes as little as it can, since some apps show a description as it is stored. Lists stay lists. */
function escaped(text: string): string {
  return (
    text
      .replace(RULE, '\n---\n')
      // Outlook puts a link's address straight after its words.
      .replace(/(?<=[\p{L}\d])(?=<https?:)/gu, ' ')
      .split(KEPT)
      .map((piece, i) => (i % 2 ? wholeLink(piece) : escapeMarks(piece)))
      .join('')
      .replace(/^\\\* /gm, '* ')
      .replace(/^(#{1,6} |>|[-=]{1,2} *$)/gm, '\\$1')
      .replace(/^(\d+[.)]) +/gm, '$1 ')
  )
}

/** Markdown sees no emphasis that ends in punctuation against a letter, or that runs over a line's end. */
const emphasis = (mark: string) => (content: string) =>
  content.replace(/[^\n]+/g, (line) => {
    const [, before = '', words, after = ''] = /^([\s"“«「（]*)(.*[^\s.,:;!?"”»。、：！？」）])?(.*)$/u.exec(line) ?? []
    return words ? before + mark + words + mark + after : line
  })

/** Node has no DOM's types, and the library brings its own DOM there. */
interface Anchor {
  getAttribute(name: string): string | null
}

const converter = new TurndownService({ headingStyle: 'atx', bulletListMarker: '-', hr: '---' })
  .remove(['script', 'style', 'title'])
  .addRule('strong', { filter: ['b', 'strong'], replacement: emphasis('**') })
  .addRule('emphasis', { filter: ['i', 'em'], replacement: emphasis('*') })
  .addRule('struck', { filter: ['s', 'del'], replacement: emphasis('~~') })
  .addRule('cell', { filter: ['td', 'th'], replacement: (content) => `${content.trim()} ` })
  .addRule('row', { filter: 'tr', replacement: (content) => `\n${content.trim()}\n` })
  .addRule('link', {
    filter: 'a',
    replacement(content, node: unknown) {
      const href = (node as Anchor)
        .getAttribute('href')
        ?.trim()
        .replace(/[\s<>]/g, encodeURIComponent)
      const label = content.trim().replace(/\s+/g, ' ')
      if (!href || !label || label === wholeLink(href)) return content
      const unlinked = label.replace(/<(https?:[^\s<>]+)>/g, (_, link: string) => escapeMarks(link))
      return `[${unlinked}](${/[()]/.test(href) ? `<${href}>` : href})`
    },
  })
converter.escape = escaped

const BLOCK = new RegExp(`(</?(?:${BLOCK_TAGS})(?:\\s[^<>]*)?>)`, 'i')

/** Outside any paragraph, a line's end is the writer's own, though a browser would make it a space. */
function withLineBreaks(html: string): string {
  let depth = 0
  const pieces = html.split(BLOCK).map((piece, i) => {
    if (i % 2 && !/^<hr/i.test(piece)) depth = Math.max(0, depth + (piece.startsWith('</') ? -1 : 1))
    if (i % 2 || depth || !piece.trim()) return piece
    return piece.replace(/<br ?\/?> ?\n?|(<[a-z][^<>]*>)|\n/gi, (_, tag?: string) => tag ?? '<br>')
  })
  return pieces.join('')
}

/** A number that was typed. The items of a list in HTML get two spaces. */
const NUMBERED = /^(\d{1,9})([.)])(?= \S)/gm

/** Markdown counts a list's items itself, which would turn "3. May" and "17. May" into the 3rd and the 4th. */
function withOwnNumbers(text: string): string {
  const numbers = [...text.matchAll(NUMBERED)].map(([, digits]) => Number(digits))
  const isList = numbers.every((number, i) => number === (numbers[i - 1] ?? 0) + 1)
  return isList ? text : text.replace(NUMBERED, '$1\\$2')
}

const tidied = (markdown: string) =>
  withOwnNumbers(markdown)
    .replace(/(?<![ \t])[ \t]+$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim()

/** Four spaces would start a block of code. */
const textAsMarkdown = (text: string) => tidied(escaped(text.replace(/^[ \t]+/gm, '')))

/** Parsing takes time by the square of how deep the tags are, so a text with more than this keeps only its words. */
const MAX_TAGS = 3000

/** The document that is parsed is inert: it runs no script and loads nothing. */
export function htmlAsMarkdown(html: string): string {
  if (html.split(/<[a-z]/i).length > MAX_TAGS) return textAsMarkdown(htmlAsText(html))
  const source = withLineBreaks(html.replace(/<(?=https?:|mailto:|[\w.+-]{1,64}@)/gi, '&lt;'))
  return tidied(converter.turndown(source.replace(/<\/(b|strong|i|em)><\1>/gi, '')))
}

/** What WordPress's page builders leave in a text. */
const SHORTCODE = /\[\/?(?:(?:vc|et_pb|fusion|av)_\w+|caption(?=[\] ]))[^[\]]{0,2000}\](?!\()/g

export function asMarkdown(text: string): string {
  const lines = withoutStrayEscapes(text).replace(/\r\n?/g, '\n').replace(SHORTCODE, '')
  if (hasHtml(lines)) return htmlAsMarkdown(lines)
  // Some sites escape their HTML as a whole.
  const unescaped = /&lt;(\/\w+|br ?\/?)&gt;/.test(lines) && withoutEntities(lines)
  return unescaped && hasHtml(unescaped) ? htmlAsMarkdown(unescaped) : textAsMarkdown(lines)
}
