import defs from '../../lexicons/community/calendar/defs.json'
import getChanges from '../../lexicons/community/calendar/getChanges.json'
import getCreatorEvents from '../../lexicons/community/calendar/getCreatorEvents.json'
import getEvent from '../../lexicons/community/calendar/getEvent.json'
import getEventRsvps from '../../lexicons/community/calendar/getEventRSVPs.json'
import getNearbyEvents from '../../lexicons/community/calendar/getNearbyEvents.json'
import getRecommendations from '../../lexicons/community/calendar/getRecommendations.json'
import getPeopleRsvps from '../../lexicons/community/calendar/getPeopleRSVPs.json'
import getRsvpCounts from '../../lexicons/community/calendar/getRSVPCounts.json'
import getUserRsvps from '../../lexicons/community/calendar/getUserRSVPs.json'
import getProofs from '../../lexicons/community/calendar/getProofs.json'
import claimTicket from '../../lexicons/community/calendar/claimTicket.json'
import getTicketHolders from '../../lexicons/community/calendar/getTicketHolders.json'
import listEvents from '../../lexicons/community/calendar/listEvents.json'
import notifyOfUpdate from '../../lexicons/community/calendar/notifyOfUpdate.json'
import searchEvents from '../../lexicons/community/calendar/searchEvents.json'
import registerPush from '../../lexicons/community/calendar/registerPush.json'
import unregisterPush from '../../lexicons/community/calendar/unregisterPush.json'
import listSealedAnswers from '../../lexicons/community/calendar/listSealedAnswers.json'
import putDiscreetRsvp from '../../lexicons/community/calendar/putDiscreetRSVP.json'
import getDiscreetRsvps from '../../lexicons/community/calendar/getDiscreetRSVPs.json'
import setDiscreetStanding from '../../lexicons/community/calendar/setDiscreetStanding.json'
import putFollowerKey from '../../lexicons/community/calendar/putFollowerKey.json'
import getFollowerKeys from '../../lexicons/community/calendar/getFollowerKeys.json'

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

interface Method {
  type: string
  description: string
  parameters?: Schema
  input?: { schema: Schema }
  output: { schema: Schema }
  errors?: { name: string; description: string }[]
}

const METHODS: { id: string; defs: { main: Method } }[] = [
  listEvents,
  searchEvents,
  getNearbyEvents,
  getEvent,
  getCreatorEvents,
  getEventRsvps,
  getUserRsvps,
  getPeopleRsvps,
  getRsvpCounts,
  getRecommendations,
  getChanges,
  getProofs,
  claimTicket,
  getTicketHolders,
  notifyOfUpdate,
  listSealedAnswers,
  putDiscreetRsvp,
  getDiscreetRsvps,
  setDiscreetStanding,
  putFollowerKey,
  getFollowerKeys,
  registerPush,
  unregisterPush,
]

const ERROR: Schema = {
  type: 'object',
  required: ['error', 'message'],
  properties: { error: { type: 'string' }, message: { type: 'string' } },
}

const mapValues = <T, U>(object: Record<string, T>, convert: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]))

function jsonSchema({ type, ref, format, knownValues, maxLength, items, properties, ...same }: Schema): Schema {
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

function operationOf(id: string, { description, parameters = {}, input, output, errors = [] }: Method) {
  const failures = errors.map((error) => `${error.name}: ${error.description}`)
  return {
    operationId: id,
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

/** Each method as OpenAPI describes it. */
export const operations = () =>
  METHODS.map(({ id, defs: { main } }) => ({
    path: `/xrpc/${id}`,
    verb: main.type === 'query' ? 'get' : 'post',
    operation: operationOf(id, main),
  }))

export const sharedSchemas = () => mapValues<Schema, Schema>({ ...defs.defs, error: ERROR }, jsonSchema)

/** The API as OpenAPI 3.1, from the lexicons by which its parameters are checked. */
export const openApiDocument = (origin: string) => ({
  openapi: '3.1.0',
  // The API's own version, which only a breaking change would raise.
  info: { title: 'Muster', version: '1' },
  servers: [{ url: origin }],
  security: [{}, { serviceAuth: [] }],
  paths: Object.fromEntries(operations().map(({ path, verb, operation }) => [path, { [verb]: operation }])),
  components: {
    schemas: sharedSchemas(),
    securitySchemes: { serviceAuth: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } },
  },
})
