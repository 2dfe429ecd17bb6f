// Built scripts, with the libraries in them. There are no types here, so it goes by names.
import { type AnyNode, type ecmaVersion, parse } from 'acorn'
import { LACKING_GLOBALS, lackingMembers, MEMBERS } from './compatibility.ts'

/** The last edition that Safari 16.4 parses whole. */
export const NEWEST_SYNTAX = 2023
const GLOBAL_OBJECTS = new Set(['window', 'self', 'globalThis'])
const ON_CLASSES = lackingMembers(true)
const supportedNames = new Set(MEMBERS.filter(({ lacking }) => !lacking).map(({ name }) => name))
/** New methods of old interfaces, whose names nothing older has. */
const TELLING_NAMES = new Set(
  MEMBERS.filter(({ owner, name, lacking, isStatic }) => {
    return lacking && !isStatic && !supportedNames.has(name) && !LACKING_GLOBALS.has(owner)
  }).map(({ name }) => name),
)
const ITERATOR_HELPERS = new Set(
  MEMBERS.filter(({ owner, lacking }) => owner === 'Iterator' && lacking).map(({ name }) => name),
)

const nameOf = (node: AnyNode | undefined): string => (node?.type === 'Identifier' ? node.name : '')
/** A minifier may name anything `ML` or `GPU`. */
const isLackingGlobal = (name: string): boolean => name.length > 3 && LACKING_GLOBALS.has(name)
const memberOf = (node: AnyNode): string =>
  node.type === 'MemberExpression' && !node.computed ? nameOf(node.property) : ''

/** As `map.values()` does, and `Object.values(object)` does not. */
const givesIterator = (node: AnyNode): boolean =>
  node.type === 'CallExpression' &&
  (memberOf(node.callee) === 'matchAll' ||
    (/^(keys|values|entries)$/.test(memberOf(node.callee)) && !node.arguments.length))

function lackingAt(node: AnyNode, source: string): string | undefined {
  if (node.type === 'MemberExpression') {
    const [owner, name] = [nameOf(node.object), memberOf(node)]
    if (isLackingGlobal(owner)) return owner
    if (GLOBAL_OBJECTS.has(owner) && LACKING_GLOBALS.has(name)) return name
    return ON_CLASSES.has(`${owner}.${name}`) ? `${owner}.${name}` : undefined
  }
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined
  const {
    callee,
    arguments: [, flags],
  } = node
  if (isLackingGlobal(nameOf(callee))) return nameOf(callee)
  // A compiler cannot lower this flag, and only puts the failure off until the expression is made.
  if (nameOf(callee) === 'RegExp' && flags && /^["'`]\w*v/.test(source.slice(flags.start))) return 'RegExp.unicodeSets'
  if (callee.type !== 'MemberExpression' || (node.type === 'CallExpression' && node.optional)) return undefined
  const name = memberOf(callee)
  if (ITERATOR_HELPERS.has(name) && givesIterator(callee.object)) return `Iterator.${name}`
  return TELLING_NAMES.has(name) && !ON_CLASSES.has(`${nameOf(callee.object)}.${name}`) ? `.${name}()` : undefined
}

const isNode = (value: unknown): value is AnyNode => typeof value === 'object' && value !== null && 'type' in value

export function lackingInScript(source: string, edition: ecmaVersion = NEWEST_SYNTAX): string[] {
  const found = new Set<string>()
  const waiting: unknown[] = []
  try {
    waiting.push(parse(source, { ecmaVersion: edition, sourceType: 'module' }))
  } catch (error) {
    return [`syntax after ES${edition}: ${String(error)}`]
  }
  while (waiting.length) {
    const next = waiting.pop()
    if (Array.isArray(next)) for (const each of next) waiting.push(each)
    if (!isNode(next)) continue
    const feature = lackingAt(next, source)
    if (feature) found.add(feature)
    waiting.push(Object.values(next))
  }
  return [...found]
}
