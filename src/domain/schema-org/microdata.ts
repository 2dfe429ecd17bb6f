import type { JsonObject } from '../../lib/json.ts'
import { BLOCK_TAGS } from '../../lib/text/html.ts'

const MAX_DEPTH = 8

/** As much of the DOM as reading a page takes. */
export interface PageElement {
  innerHTML: string
  textContent: string | null
  parentElement: PageElement | null
  getAttribute(name: string): string | null
  hasAttribute(name: string): boolean
  closest(selector: string): PageElement | null
  querySelectorAll(selector: string): ArrayLike<PageElement>
}

export const allIn = (element: PageElement, selector: string): PageElement[] =>
  Array.from(element.querySelectorAll(selector))

const LINE_END = new RegExp(`<(?:br|/?(?:${BLOCK_TAGS}))(?:\\s[^<>]*)?/?>`, 'i')

/** An element's text on one line. Its entities stay, to be undone with those of every value. */
const lineOf = ({ innerHTML }: PageElement, joint: string) =>
  innerHTML
    .split(LINE_END)
    .map((line) =>
      line
        .replace(/<[^<>]*>/g, '')
        .replace(/\s+/g, ' ')
        .replace(/^ |,? ?$/g, ''),
    )
    .filter(Boolean)
    .join(joint)

const propertiesOf = (element: PageElement) => (element.getAttribute('itemprop') ?? '').split(/\s+/)

function valueOf(element: PageElement, depth: number): unknown {
  if (element.hasAttribute('itemscope')) return depth < MAX_DEPTH ? itemOf(element, depth + 1) : undefined
  const properties = propertiesOf(element)
  const attribute = ['content', 'datetime', 'value'].map((name) => element.getAttribute(name)).find(Boolean)
  if (attribute) return attribute
  // Its paragraphs, lists and links are part of what it says. Every value has its entities undone once.
  if (properties.includes('description')) return `<div>${element.innerHTML.replaceAll('&', '&amp;')}</div>`
  // A name is often a link, and then it is still its text that is meant.
  const link = properties.includes('name') ? null : element.getAttribute('href')
  return link ?? lineOf(element, /address/i.test(properties.join()) ? ', ' : ' ')
}

function itemOf(scope: PageElement, depth = 0): JsonObject {
  const own = allIn(scope, '[itemprop]').filter((element) => element.parentElement?.closest('[itemscope]') === scope)
  const properties = own.flatMap((element) => {
    const value = valueOf(element, depth)
    return propertiesOf(element).map((name) => ({ name, value }))
  })
  const byName = [...Map.groupBy(properties, ({ name }) => name)]
  // A description may be marked paragraph by paragraph, beside a summary in a `meta`.
  const paragraphs = properties.flatMap(({ name, value }) =>
    name === 'description' && typeof value === 'string' && value.startsWith('<div>') ? value : [],
  )
  return {
    ...Object.fromEntries(byName.map(([name, all]) => [name, all.map(({ value }) => value)])),
    ...(paragraphs.length > 0 && { description: [...new Set(paragraphs)].join('') }),
    '@type': scope.getAttribute('itemtype')?.split(/\s+/),
  }
}

/** A page's microdata, in the shape that its JSON-LD would have. */
export const microdataOf = (root: PageElement): JsonObject[] =>
  [...(root.hasAttribute('itemscope') ? [root] : []), ...allIn(root, '[itemscope]')]
    .filter((scope) => !scope.hasAttribute('itemprop') || !scope.parentElement?.closest('[itemscope]'))
    .map((scope) => itemOf(scope))
