// A feed has hundreds of descriptions and the Worker a few milliseconds, so this does without a parser.
import { characterEntitiesHtml4 } from 'character-entities-html4'
import { hasHtml } from './html.ts'

const ENTITIES = new Map(Object.entries({ ...characterEntitiesHtml4, apos: "'", nbsp: ' ' }))

export const withoutEntities = (text: string) =>
  text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w{2,8}));/gi, (written, code?: string, name = '') =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES.get(String(name)) ?? written),
  )

/** A link within the app, as a mention is, means nothing elsewhere. */
function withAddress(label: string, address: string): string {
  const bare = address.replace(/^mailto:/, '')
  if (!/^(https?|mailto):/.test(address)) return label
  const shown = label.replace(/(\.{3}|…)$/, '')
  return !label || (shown.includes('.') && bare.includes(shown)) ? bare : `${label} (${bare})`
}

export const htmlAsText = (html: string): string =>
  withoutEntities(
    html
      .replace(/<(script|style)\b[^<>]*>[^<]*/gi, '')
      .replace(/<\/?(?:b|i|u|em|strong|span|font)(?:\s[^<>]*)?>/gi, '')
      .replace(/<a\s[^<>]{0,500}?href=["']([^"'<>]*)["'][^<>]*>([^<]*)/gi, (_, href: string, label: string) =>
        withAddress(label, href),
      )
      .replace(/<li\b[^<>]*>/gi, '\n- ')
      .replace(/<br ?\/?>\n?|<\/(div|tr)>/gi, '\n')
      .replace(/<\/(p|h[1-6]|ul|ol|blockquote)>/gi, '\n\n')
      .replace(/<\/?[a-z][a-z\d-]*(\s[^<>]*)?\/?>/gi, ''),
  )

const INLINE = new RegExp(
  [
    /\\(?<escaped>[!-/:-@[-`{-~])/,
    /`(?<code>[^`\n]{1,500})`/,
    /!?\[(?<label>(?:\\.|[^[\]\\\n]){0,300})\]\((?:<(?<enclosed>[^<>\n]{1,2000})>|(?<address>(?:[^\s()]|\([^\s()]{0,200}\)){1,2000}))(?: "[^"\n]{0,200}")?\)/,
    /<(?<autolink>(?:https?|mailto):[^\s<>]{1,2000})>/,
    /(?<bare>https?:\/\/[^\s<>*]+)/,
    /(?<mark>\*{1,3}|~~)(?<marked>[^\s*~](?:.|\n(?![\n-])){0,500}?)(?<![\s\\])\k<mark>(?!\*)/,
    /(?<![\p{L}\d])(?<rule>_{1,3})(?<ruled>[^\s_].{0,500}?)(?<![\s\\])\k<rule>(?![\p{L}\d])/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
)

const inline = (text: string): string =>
  text.replace(INLINE, (...found: unknown[]) => {
    const parts = found.at(-1) as Record<string, string | undefined>
    const address = parts.enclosed ?? parts.address
    if (address) return withAddress(inline(parts.label ?? ''), address)
    return parts.escaped ?? parts.code ?? parts.autolink ?? parts.bare ?? inline(parts.marked ?? parts.ruled ?? '')
  })

const markdownAsText = (markdown: string): string =>
  withoutEntities(
    inline(markdown.replace(/^ {0,3}(#{1,6} +|> ?|```.*\n?)|\\$/gm, '').replace(/^( {0,12})[*+-] +/gm, '$1- ')),
  )

/** Bold and links show as such even among tags. */
const AMONG_TAGS = /\*\*\p{L}[^*\n]{0,300}\*\*|\[[^[\]\n]{1,300}\]\(https?:[^\s()]{1,2000}\)/gu

/** A description for those who show it as it comes: its lines and lists stay, and a link keeps its address. */
export const asPlainText = (description: string): string =>
  (hasHtml(description) ? htmlAsText(description).replace(AMONG_TAGS, inline) : markdownAsText(description))
    .replace(/\n{3,}/g, '\n\n')
    .trim()
