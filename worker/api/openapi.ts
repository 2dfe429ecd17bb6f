import defs from '../../lexicons/community/calendar/defs.json'
import { compact, isObject, objectOf } from '../../src/lib/json.ts'
import { METHODS } from './xrpc.ts'

/** The part of Lexicon that Muster's methods use. Most of its keywords mean the same in JSON Schema. */
export interface Schema {
  type?: string
  description?: string
  format?: string
  ref?: string
  $ref?: string
  knownValues?: string[]
  enum?: string[]
  examples?: string[]
  default?: string | number | boolean
  minimum?: number
  maximum?: number
  maxLength?: number
  maxItems?: number
  required?: string[]
  items?: Schema
  properties?: Record<string, Schema>
}

export interface Method {
  nsid: string
  type: string
  description: string
  parameters?: Schema
  input?: { schema: Schema }
  output: { schema: Schema }
  errors?: { name: string; description: string }[]
}

/** The generated schemas lack the descriptions. The bundler includes every file that this pattern can name. */
async function readDefs(nsid: string): Promise<Record<string, unknown>> {
  const name = nsid.slice(nsid.lastIndexOf('.') + 1)
  return ((await import(`../../lexicons/community/calendar/${name}.json`)) as { defs: Record<string, unknown> }).defs
}

/** Only the shared definitions have names in the documentation, so any other is written out where it is used. */
async function writtenOut(part: unknown, nsid: string): Promise<unknown> {
  if (!isObject(part)) return part
  const { ref, ...rest } = part
  if (typeof ref === 'string' && !ref.startsWith(`${defs.id}#`)) {
    const [file, name = 'main'] = ref.split('#')
    const found = await writtenOut((await readDefs(file || nsid))[name], file || nsid)
    return { ...objectOf(found), ...compact({ description: rest.description }) }
  }
  const entries = Object.entries(part).map(async ([key, value]) => [key, await writtenOut(value, nsid)] as const)
  return Object.fromEntries(await Promise.all(entries))
}

async function readLexicon(nsid: string): Promise<Method> {
  return { ...((await writtenOut((await readDefs(nsid)).main, nsid)) as Method), nsid }
}

/** Each method that the Worker serves. */
export const readMethods = () => Promise.all(METHODS.map(({ lexicon }) => readLexicon(lexicon.nsid)))

export const verbOf = ({ type }: Method) => (type === 'query' ? 'get' : 'post')

const ERROR: Schema = {
  type: 'object',
  required: ['error', 'message'],
  properties: { error: { type: 'string' }, message: { type: 'string' } },
}

const mapValues = <T, U>(object: Record<string, T>, convert: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]))

export function jsonSchema({ type, ref, format, knownValues, maxLength, items, properties, ...same }: Schema): Schema {
  if (ref) return { ...same, $ref: `#/components/schemas/${ref.slice(ref.indexOf('#') + 1)}` }
  return {
    type: type === 'unknown' ? 'object' : type,
    ...same,
    format: format === 'datetime' ? 'date-time' : format,
    examples: knownValues,
    [type === 'array' ? 'maxItems' : 'maxLength']: maxLength,
    items: items && jsonSchema(items),
    properties: properties && mapValues(properties, jsonSchema),
  }
}

const asJson = (schema: Schema) => ({ 'application/json': { schema: jsonSchema(schema) } })

function operationOf({ nsid, description, parameters = {}, input, output, errors = [] }: Method) {
  const failures = errors.map((error) => `${error.name}: ${error.description}`)
  return {
    operationId: nsid,
    description,
    parameters: Object.entries(parameters.properties ?? {}).map(([name, schema]) => ({
      name,
      in: 'query',
      required: parameters.required?.includes(name) ?? false,
      description: schema.description,
      schema: jsonSchema({ ...schema, description: undefined }),
    })),
    requestBody: input && { required: true, content: asJson(input.schema) },
    responses: {
      200: { description: 'OK', content: asJson(output.schema) },
      default: { description: failures.join(' ') || 'Error', content: asJson({ ref: '#error' }) },
    },
  }
}

export const sharedSchemas = () => mapValues<Schema, Schema>({ ...defs.defs, error: ERROR }, jsonSchema)

/** The API as OpenAPI 3.1, from the lexicons by which its parameters are checked. */
export const openApiDocument = async (origin: string) => ({
  openapi: '3.1.0',
  // The API's own version, which only a breaking change would raise.
  info: { title: 'Muster', version: '1' },
  servers: [{ url: origin }],
  security: [{}, { serviceAuth: [] }],
  paths: Object.fromEntries(
    (await readMethods()).map((method) => [`/xrpc/${method.nsid}`, { [verbOf(method)]: operationOf(method) }]),
  ),
  components: {
    schemas: sharedSchemas(),
    securitySchemes: { serviceAuth: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } },
  },
})
