// Built style sheets, a library's among them.
import type { Identifier } from '@mdn/browser-compat-data'
import { type ChildNode, type Declaration, parse } from 'postcss'
import { data, isLacking, partsOf } from './compatibility.ts'

const { properties, selectors, types, 'at-rules': atRules } = data.css
const everyPartOf = (feature: Identifier | undefined): [string, Identifier][] =>
  partsOf(feature).flatMap((part) => [part, ...everyPartOf(part[1])])
/** A function or unit may be filed in several places, as `rgb` is. */
const VALUE_TYPES = Map.groupBy(everyPartOf(types), ([name]) => name)

const wordsIn = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, word = '']) => word)

function lackingInDeclaration({ prop, value, parent }: Declaration): string[] {
  const property = properties?.[prop]
  const hasPrefixedTwin = !!parent?.some((other) => other.type === 'decl' && other.prop === `-webkit-${prop}`)
  if (isLacking(property, hasPrefixedTwin)) return [prop]
  const bare = value.replaceAll(/url\((?:"[^"]*"|[^)]*)\)|"[^"]*"|#\w+|--[\w-]+/g, '')
  const functionsAndUnits = [...wordsIn(bare, /([\w-]+)\(/g), ...wordsIn(bare, /\b[\d.]+(r?(?:cap|ch|ex|ic|lh))\b/g)]
  return [
    ...bare.split(/[\s,]+/).flatMap((word) => (isLacking(property?.[word], hasPrefixedTwin) ? prop : [])),
    ...functionsAndUnits.filter((name) => VALUE_TYPES.get(name)?.every(([, type]) => isLacking(type))),
    ...(/\(from /.test(bare) ? ['relative colours'] : []),
  ]
}

function lackingAt(node: ChildNode): string[] {
  if (node.type === 'decl') return lackingInDeclaration(node)
  if (node.type === 'rule') {
    const pseudos = wordsIn(node.selector, /:([\w-]+)/g).filter((name) => isLacking(selectors?.[name]))
    return [...pseudos.map((name) => `:${name}`), ...(node.parent?.type === 'rule' ? ['nesting'] : [])]
  }
  if (node.type !== 'atrule') return []
  const rule = atRules?.[node.name]
  if (isLacking(rule)) return [`@${node.name}`]
  return wordsIn(node.params, /\(([\w-]+)/g).filter((name) => isLacking(rule?.[name]))
}

export function lackingInStyles(source: string): string[] {
  const found = new Set<string>()
  parse(source).walk((node) => {
    for (const feature of lackingAt(node)) found.add(`css ${feature}`)
  })
  return [...found]
}
