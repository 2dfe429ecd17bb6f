import { isObject, type JsonObject } from '../../lib/json.ts'
import { parseJson } from '../attest/crypto/encoding.ts'

const MAX_DEPTH = 16
const EVENT_TYPE = /(Event|EventSeries|Festival|Hackathon|CourseInstance)$/

export const listOf = (value: unknown): unknown[] => (value == null ? [] : [value].flat())

/** "schema:Place" and "https://schema.org/Place" are both "Place". */
export const termOf = (value: unknown): string =>
  (typeof value === 'string' ? value.trim().split(/[/:#]/).at(-1) : '') ?? ''

export const typesOf = (node: JsonObject): string[] => listOf(node['@type']).map(termOf)

/** The value in a JSON-LD script. Sites wrap it in comments, end it with a semicolon and leave raw line ends in text. */
export function parseScript(script: string): unknown {
  const bare = script.replace('<![CDATA[', '').replace(']]>', '')
  const json = bare.slice(bare.search(/[{[]/), Math.max(bare.lastIndexOf('}'), bare.lastIndexOf(']')) + 1)
  return parseJson(json) ?? parseJson(json.replace(/\p{Cc}/gu, ' '))
}

function* walk(value: unknown, depth = 0): Generator<JsonObject> {
  if (depth > MAX_DEPTH || typeof value !== 'object' || !value) return
  if (isObject(value)) yield value
  for (const inner of Object.values(value)) yield* walk(inner, depth + 1)
}

/** A page's schema.org data, however it is nested or spread over a `@graph`. */
export class Graph {
  /** In the order of the page. */
  readonly events: JsonObject[]
  readonly #byId = new Map<unknown, JsonObject>()

  constructor(roots: unknown[]) {
    const nodes = [...walk(roots)]
    this.events = nodes.filter((node) => typesOf(node).some((type) => EVENT_TYPE.test(type)))
    for (const node of nodes) {
      const id = node['@id']
      if (typeof id === 'string' && Object.keys(node).length > Object.keys(this.#byId.get(id) ?? {}).length) {
        this.#byId.set(id, node)
      }
    }
  }

  /** The values of a property, with references followed and `@value` unwrapped. */
  valuesOf(node: JsonObject, property: string): unknown[] {
    return listOf(node[property] ?? node[`schema:${property}`]).map((value) =>
      isObject(value) ? (value['@value'] ?? { ...this.#byId.get(value['@id']), ...value }) : value,
    )
  }
}
