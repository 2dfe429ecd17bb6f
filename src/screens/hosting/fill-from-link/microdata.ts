import type { JsonObject } from '../../../lib/json.ts'

const MAX_DEPTH = 8

function valueOf(element: Element, depth: number): unknown {
  if (element.hasAttribute('itemscope')) return depth < MAX_DEPTH ? itemOf(element, depth + 1) : undefined
  const attribute = ['content', 'datetime', 'value'].map((name) => element.getAttribute(name)).find(Boolean)
  // A name is often a link, and then it is still its text that is meant.
  const link = element.getAttribute('itemprop') === 'name' ? null : element.getAttribute('href')
  return attribute ?? link ?? element.textContent?.replace(/\s+/g, ' ')
}

function itemOf(scope: Element, depth = 0): JsonObject {
  const own = [...scope.querySelectorAll('[itemprop]')].filter(
    (element) => element.parentElement?.closest('[itemscope]') === scope,
  )
  const properties = own.flatMap((element) => {
    const value = valueOf(element, depth)
    return (element.getAttribute('itemprop') ?? '').split(/\s+/).map((name) => ({ name, value }))
  })
  const byName = [...Map.groupBy(properties, ({ name }) => name)]
  return {
    ...Object.fromEntries(byName.map(([name, all]) => [name, all.map(({ value }) => value)])),
    '@type': scope.getAttribute('itemtype')?.split(/\s+/),
  }
}

/** A page's microdata, in the shape that its JSON-LD would have. */
export const microdataOf = (page: Document): JsonObject[] =>
  [...page.querySelectorAll('[itemscope]')]
    .filter((scope) => !scope.hasAttribute('itemprop') || !scope.parentElement?.closest('[itemscope]'))
    .map((scope) => itemOf(scope))
